import type { StudyPatch } from "../../api/types";

const NAMES: Record<string, string> = {
  impact: "settings for neighbours",
  model: "wake model",
  osm: "map objects",
  overruled: "overruled objects",
  rules: "distance rules",
  wind_areas_only: "wind areas",
};

/** What a patch changes, in words. */
export function partNames({ site, ...others }: StudyPatch): string {
  const names = Object.keys({ ...site, ...others }).map(
    (key) => NAMES[key] ?? key.replace(/_m$/, "").replaceAll("_", " "),
  );
  return [...new Set(names)].join(" and ");
}
