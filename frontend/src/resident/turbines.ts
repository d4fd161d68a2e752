import type { Answer, SeenTurbine } from "./source";

export interface Size {
  hub_height_m: number;
  rotor_diameter_m: number;
}

export const tipHeightM = (turbine: Size) => turbine.hub_height_m + turbine.rotor_diameter_m / 2;

/** Every alternative has at least one. */
export function planned<Turbine extends { existing: boolean }>(turbines: readonly Turbine[]): Turbine[] {
  return turbines.filter(({ existing }) => !existing);
}

export function tallest(turbines: readonly Size[]): Size {
  return turbines.reduce((best, other) => (tipHeightM(other) > tipHeightM(best) ? other : best));
}

export function nearestPlanned({ skyline }: Answer): SeenTurbine {
  return planned(skyline.turbines).reduce((best, other) => (other.distance_m < best.distance_m ? other : best));
}
