import type { Schemas } from "../../kit";

const POINTS = ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"];
const KEY_STEPS_DEG: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 30,
  PageDown: -30,
};

/** In whole degrees, from 0 to 359. */
const wrapped = (degrees: number) => ((Math.round(degrees) % 360) + 360) % 360;

export const inWords = (degrees: number) => `${degrees}° ${POINTS[Math.round(degrees / 22.5) % POINTS.length]}`;

/** Of a point on the screen, seen from the dial's centre. */
export const bearingOf = (right: number, down: number) => wrapped((Math.atan2(right, -down) * 180) / Math.PI);

/** Where a key turns the dial, which has no ends. Undefined for a key that does not. */
export function turned(degrees: number, { key, shiftKey }: { key: string; shiftKey: boolean }): number | undefined {
  const step = KEY_STEPS_DEG[key];
  return step && wrapped(degrees + (shiftKey && key.startsWith("Arrow") ? 10 * step : step));
}

export function mostFrequent({ direction_deg, share }: Pick<Schemas["Rose"], "direction_deg" | "share">): number {
  const totals = share.map((classes) => classes.reduce((sum, part) => sum + part, 0));
  return wrapped(direction_deg[totals.indexOf(Math.max(...totals))] ?? 0);
}
