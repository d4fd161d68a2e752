import type { LatLngLiteral } from "leaflet";
import { parseNumber } from "../../ui/format";

const DEGREES = String.raw`([+−-]?\d+(?:[.,]\d+)?)\s*°?\s*`;
const PAIR = new RegExp(String.raw`^${DEGREES}([NS])?(?:\s*;\s*|\s*,\s*|\s+)${DEGREES}([EW])?$`, "i");

/** As `parsePlace` reads it, to about 100 m. */
export function placeInWords({ lat, lng }: LatLngLiteral): string {
  const spelled = (degrees: number, side: string) => `${Math.abs(degrees).toFixed(3)}°\u00a0${side}`;
  return `${spelled(lat, lat < 0 ? "S" : "N")}, ${spelled(lng, lng < 0 ? "W" : "E")}`;
}

/** Latitude and then longitude, as map sites show them: "49.95, 11.58" or "33.9° S 18.4° E". */
export function parsePlace(typed: string): LatLngLiteral | undefined {
  // Without a point or a space, as in 49,95, a comma may be a decimal one.
  const match = /^[^.\s;]*$/.test(typed.trim()) ? null : PAIR.exec(typed.trim());
  if (!match) return undefined;
  const [, north = "", northSide = "", east = "", eastSide = ""] = match;
  const read = (text: string, side: string) => parseNumber(text.replace(",", ".")) * (/[SW]/i.test(side) ? -1 : 1);
  const place = { lat: read(north, northSide), lng: read(east, eastSide) };
  return Math.abs(place.lat) <= 85 && Math.abs(place.lng) <= 180 ? place : undefined;
}
