/** Figures of a turbine type, and changes to a study's types. */

import { plainly } from "../../../ui/format";
import type { Schemas } from "../../kit";

export type TurbineType = Schemas["TurbineType"];
type TurbineTypes = Record<string, TurbineType>;

export const isEstimated = (type: TurbineType, key: string) => type.estimated?.includes(key) ?? false;

export const estimatesOf = (type: TurbineType) => (type.estimated ?? []).map(plainly);

export function ratedPowerKw({ curve, cubic }: TurbineType): number {
  return cubic?.rated_power_kw ?? Math.max(...(curve?.power_kw ?? [0]));
}

/** A cubic type is tabulated. */
export function curveOf({ curve, cubic }: TurbineType): Schemas["Curve"] {
  if (!cubic) return curve ?? { speed_ms: [], power_kw: [], thrust_coefficient: [] };
  const shares = Array.from({ length: 21 }, (_, step) => step / 20);
  const speed_ms = [
    ...shares.map((share) => cubic.cut_in_ms + share * (cubic.rated_ms - cubic.cut_in_ms)),
    cubic.cut_out_ms,
  ];
  return {
    speed_ms,
    power_kw: [...shares, 1].map((share) => cubic.rated_power_kw * share ** 3),
    thrust_coefficient: speed_ms.map(() => cubic.thrust_coefficient),
  };
}

/** A value that the user gives is no estimate any more. */
export function withValues(type: TurbineType, values: Partial<TurbineType>): TurbineType {
  return { ...type, ...values, estimated: type.estimated?.filter((key) => !(key in values)) };
}

/** Every tower on offer, lowest first. */
export function towersOf(type: TurbineType): number[] {
  return [...new Set([type.hub_height_m, ...(type.hub_heights_m ?? [])])].sort((low, high) => low - high);
}

/** Choosing a tower on offer keeps the others on offer. Any other height replaces the usual one. */
export function withHubHeight(type: TurbineType, heightM: number): TurbineType {
  const towers = towersOf(type);
  const others = towers.includes(heightM) ? towers : (type.hub_heights_m ?? []);
  return withValues(type, { hub_height_m: heightM, hub_heights_m: others.filter((other) => other !== heightM) });
}

export function freeName(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${wanted} (${number})`;
  return name;
}

export function without(types: TurbineTypes, name: string): TurbineTypes {
  return Object.fromEntries(Object.entries(types).filter(([other]) => other !== name));
}
