import type { Schemas, Study } from "../../kit";

export type Rule = Schemas["Rule"];
export type ObjectClass = NonNullable<Rule["objects"]>;
export type Tags = NonNullable<Rule["tags"]>;
type Size = Pick<Study["turbine_types"][string], "hub_height_m" | "rotor_diameter_m">;

export const excludes = (rule: Rule) => rule.effect !== "check";

function scaledM({ times_h = 0, times_d = 0 }: Rule, { hub_height_m, rotor_diameter_m }: Size): number {
  return times_h * (hub_height_m + rotor_diameter_m / 2) + times_d * rotor_diameter_m;
}

export function setbackM(rule: Rule, size: Size): number {
  return (rule.distance_m ?? 0) + scaledM(rule, size);
}

/** The rule with another setback, which its source no longer backs. Multiples of H and D stay where they fit into it. */
export function withSetback(rule: Rule, size: Size, metres: number): Rule {
  const rest = Math.round(10 * (metres - scaledM(rule, size))) / 10;
  const distance = rest >= 0 ? { distance_m: rest } : { distance_m: metres, times_h: 0, times_d: 0 };
  return { ...rule, ...distance, assumption: true };
}

/** Such as "40 m + 0.5 D". */
export function formula({ distance_m, times_h, times_d }: Rule): string {
  const terms = [distance_m && `${distance_m} m`, times_h && `${times_h} H`, times_d && `${times_d} D`];
  return terms.filter(Boolean).join(" + ") || "Inside only";
}

export function tagsText(tags: Tags): string {
  return Object.entries(tags)
    .flatMap(([key, values]) => [values].flat().map((value) => `${key}=${value === true ? "*" : value}`))
    .join(", ");
}

/** From text such as "building=*, natural=wood". A key alone takes any value. */
export function parseTags(text: string): Tags {
  const tags = new Map<string, true | string[]>();
  for (const entry of text.split(",")) {
    const [key = "", value = ""] = entry.split(/=(.*)/).map((part) => part.trim());
    const held = tags.get(key) ?? [];
    if (key) tags.set(key, held === true || value === "" || value === "*" ? true : [...held, value]);
  }
  return Object.fromEntries(tags);
}
