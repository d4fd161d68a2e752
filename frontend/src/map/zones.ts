import type { Schemas } from "../api/client";
import { RAMPS } from "../ui/colours";
import { shapes } from "./layers";
import type { Projection } from "./projection";

export type ZoneKind = keyof Schemas["ImpactMaps"];
type Zone = Schemas["Band"];

const COLOURS = { noise: RAMPS.warm.slice(1), shadow: ["#a9c4ea", "#6f93d6", "#4a55b0", "#2b1f6b"] };
const OPACITY = 0.45;

/** Each zone's colour, as it looks on the map, and its range, such as "35–40". */
export function zoneKey(kind: ZoneKind, zones: readonly Zone[]) {
  return zones.map(({ level }, index) => {
    const next = zones[index + 1];
    return {
      colour: `color-mix(in srgb, ${COLOURS[kind][index]} ${100 * OPACITY}%, #fff)`,
      label: next ? `${level}–${next.level}` : `${level}+`,
    };
  });
}

/** Zones of noise or shadow, which let clicks through. */
export function zoneLayer(kind: ZoneKind, zones: readonly Zone[], projection?: Projection) {
  const features = zones.map(({ polygons }, index) => ({
    type: "Feature",
    properties: { colour: COLOURS[kind][index] },
    geometry: { type: "MultiPolygon", coordinates: polygons },
  }));
  return shapes(
    { type: "FeatureCollection", features },
    { projection, style: ({ properties }) => ({ color: properties?.colour, weight: 1, fillOpacity: OPACITY }) },
  );
}
