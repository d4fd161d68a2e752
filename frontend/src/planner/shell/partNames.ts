import type { StudyPatch } from "../../api/types";
import { format } from "../../ui";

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
    (key) => NAMES[key] ?? format.words(key.replace(/_m$/, "")).toLowerCase(),
  );
  return [...new Set(names)].join(" and ");
}
