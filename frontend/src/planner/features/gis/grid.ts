import L from "leaflet";
import type { Projection } from "../../../map";
import { rampColour } from "../../../ui/colours";
import type { Schemas } from "../../kit";

export type Grid = Schemas["Grid"];

export interface Cells {
  values: Float32Array;
  low: number;
  high: number;
}

const PIXELS = 768;
/** Positions are exact at every so many pixels, and straight in between. */
const EXACT_EVERY = 32;
const SHADES = 64;

/** A grid's values, row by row from the south, and their range. */
export async function unpack(grid: Grid): Promise<Cells> {
  const packed = new Blob([Uint8Array.from(atob(grid.values), (letter) => letter.charCodeAt(0))]);
  const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
  const values = new Float32Array(bytes);
  const known = values.filter(Number.isFinite);
  const low = known.reduce((least, value) => Math.min(least, value), known[0] ?? 0);
  return { values, low, high: known.reduce((most, value) => Math.max(most, value), low) };
}

/** The value of the cell that holds a point, or NaN. */
export function valueAt(grid: Grid, { values }: Cells, x: number, y: number): number {
  const column = Math.round((x - grid.x) / grid.step_x);
  const row = Math.round((y - grid.y) / grid.step_y);
  return column >= 0 && column < grid.columns ? (values[row * grid.columns + column] ?? NaN) : NaN;
}

/** The grid as a picture in the map's own projection. */
export function picture(grid: Grid, cells: Cells, ramp: readonly string[], map: L.Map, projection: Projection) {
  const bounds = boundsOf(grid, projection);
  const corner = map.project(bounds.getNorthWest(), 0);
  const step = map.project(bounds.getSouthEast(), 0).subtract(corner).divideBy(PIXELS);
  const pointAt = (across: number, down: number) =>
    projection.fromMap(map.unproject(corner.add([(across + 0.5) * step.x, (down + 0.5) * step.y]), 0));
  const shades = Array.from({ length: SHADES + 1 }, (_, shade) => rampColour(ramp, shade / SHADES));
  const colours = shades.map((colour) => parseInt(`${colour.slice(1)}ff`, 16));
  const image = new ImageData(PIXELS, PIXELS);
  const pixels = new DataView(image.data.buffer);
  for (let down = 0; down < PIXELS; down++) {
    for (let start = 0; start < PIXELS; start += EXACT_EVERY) {
      const [[x0, y0], [x1, y1]] = [pointAt(start, down), pointAt(start + EXACT_EVERY, down)];
      for (let offset = 0; offset < EXACT_EVERY; offset++) {
        const share = offset / EXACT_EVERY;
        const value = valueAt(grid, cells, x0 + share * (x1 - x0), y0 + share * (y1 - y0));
        const colour = colours[Math.round((SHADES * (value - cells.low)) / (cells.high - cells.low || 1))];
        pixels.setUint32(4 * (down * PIXELS + start + offset), colour ?? 0);
      }
    }
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: PIXELS, height: PIXELS });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return { url: canvas.toDataURL(), bounds };
}

function boundsOf({ x, y, step_x, step_y, columns, rows }: Grid, projection: Projection): L.LatLngBounds {
  const along = (first: number, step: number, count: number) =>
    [0, 0.5, 1].map((share) => first + step * (share * count - 0.5));
  const ys = along(y, step_y, rows);
  return L.latLngBounds(
    along(x, step_x, columns).flatMap((east) => ys.map((north) => projection.toMap([east, north]))),
  );
}
