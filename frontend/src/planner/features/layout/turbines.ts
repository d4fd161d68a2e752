/** Changes to a list of turbines. None touches the list that it is given. */

import { type Projection, roundedPoint, shifted, type XY } from "../../../map/projection";
import type { Study, Turbine } from "../../../api/types";

export const nameOf = (turbine: Turbine | undefined, index: number) => turbine?.name ?? `T${index + 1}`;

export const isFixed = (turbine: Turbine | undefined) => Boolean(turbine?.locked || turbine?.existing);

export function rotorDiameterM(study: Study, turbine: Turbine | undefined): number {
  return (study.turbine_types[turbine?.type ?? ""] ?? Object.values(study.turbine_types)[0])?.rotor_diameter_m ?? 0;
}

export function changed(turbines: Turbine[], selection: number[], change: (turbine: Turbine) => Partial<Turbine>) {
  const chosen = new Set(selection);
  return turbines.map((turbine, index) => (chosen.has(index) ? { ...turbine, ...change(turbine) } : turbine));
}

/** By true metres to the east and north. Locked and existing turbines stay. */
export function moved(turbines: Turbine[], selection: number[], offsetM: XY, projection: Projection): Turbine[] {
  const free = selection.filter((index) => !isFixed(turbines[index]));
  return changed(turbines, free, (turbine) => {
    const [x, y] = roundedPoint(projection, shifted(projection, projection.toMap([turbine.x, turbine.y]), offsetM));
    return { x, y };
  });
}

/** Locks all of the selection, or unlocks it if all of it is locked. */
export function withLockToggled(turbines: Turbine[], selection: number[]): Turbine[] {
  const locked = !selection.every((index) => turbines[index]?.locked);
  return changed(turbines, selection, () => ({ locked }));
}

export function without(turbines: Turbine[], selection: number[]): Turbine[] {
  const chosen = new Set(selection);
  return turbines.filter((_, index) => !chosen.has(index));
}

/** The new one is of the same type and height as the last planned one. */
export function withAdded(turbines: Turbine[], [x, y]: XY, study: Study): Turbine[] {
  const last = turbines.findLast((turbine) => !turbine.existing);
  return [
    ...turbines,
    { x, y, type: last?.type ?? Object.keys(study.turbine_types)[0], hub_height_m: last?.hub_height_m },
  ];
}

type Evaluations = Partial<Record<"evaluation" | "beforeDrag" | "compared", { turbines: { wake_loss: number }[] }>>;

/** The wake loss at which the colour scale ends: the next 5 %. It holds still during a drag. */
export function scaleTop({ evaluation, beforeDrag = evaluation, compared }: Evaluations): number {
  const losses = [beforeDrag, compared].flatMap((each) => each?.turbines.map(({ wake_loss }) => wake_loss) ?? []);
  return Math.max(1, Math.ceil(20 * Math.max(0, ...losses))) / 20;
}
