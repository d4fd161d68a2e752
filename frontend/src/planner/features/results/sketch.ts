import type { Projection } from "../../../map/projection";
import type { Schemas, Turbine } from "../../kit";
import { type Area, partsOf } from "../../outline/area";

/** Turbines in their boundary, true to shape, in a square from 0 to 1. One boundary gives one scale. */
export function sketch(boundary: Area, turbines: Turbine[], projection: Projection): Schemas["Thumbnail"] {
  const rings = partsOf(boundary).flat();
  const origin = projection.toMap(rings[0]?.[0] ?? []);
  const inMetres = (point: number[]) => projection.offsetM(origin, projection.toMap(point));
  let [west, south, east, north] = [0, 0, 0, 0];
  for (const [x, y] of rings.flat().map(inMetres)) {
    [west, south, east, north] = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
  }
  const size = Math.max(east - west, north - south);
  const inSquare = (point: number[]) => {
    const [x, y] = inMetres(point);
    return [0.5 + (x - (west + east) / 2) / size, 0.5 - (y - (south + north) / 2) / size];
  };
  return { rings: rings.map((ring) => ring.map(inSquare)), turbines: turbines.map(({ x, y }) => inSquare([x, y])) };
}
