import { seriesColour } from "../../../ui/colours";
import type { Schemas, Turbine } from "../../kit";

// Of the series' colours, those that the boundary and the turbines do not use come first.
const SERIES_PLACES = [1, 5, 3, 4, 6, 2, 0, 7];

export const cableColour = (type: number) => seriesColour(SERIES_PLACES[type % SERIES_PLACES.length] ?? 0);

/** In pixels, for a share of the greatest load. */
export const weightOf = (share: number) => 2 + 3 * share;

/** A link's path with its ends at the turbines as they stand now, which during a drag is ahead of the evaluation. */
export function pathOf({ from, to, path }: Schemas["CableLink"], turbines: readonly Turbine[]): number[][] {
  return path.map((point, index) => {
    const turbine = index === 0 ? turbines[from] : index === path.length - 1 ? turbines[to] : undefined;
    return turbine ? [turbine.x, turbine.y] : point;
  });
}
