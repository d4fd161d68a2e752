/** A pinhole camera that looks level, so that everything in its picture is to scale. */

import type { SeenTurbine } from "../source";
import { tipHeightM } from "../turbines";

export const PICTURE = { width: 400, height: 236, eyeLevel: 188 };
const RADIANS = Math.PI / 180;
const [NARROWEST_DEG, WIDEST_DEG] = [60, 110];

export interface Camera {
  headingDeg: number;
  /** In units of the picture. */
  focalLength: number;
}

const focalLengthFor = (widthDeg: number) => PICTURE.width / 2 / Math.tan((widthDeg / 2) * RADIANS);

/** The same direction, from −180° to 180°. */
export const signedDeg = (angleDeg: number) => (((angleDeg % 360) + 540) % 360) - 180;

export const widthDeg = ({ focalLength }: Camera) => (2 * Math.atan(PICTURE.width / 2 / focalLength)) / RADIANS;

/** That of a natural view, or a wider one where the turbine would not fit. */
export function focalLengthToFit(turbine: SeenTurbine): number {
  const fitting = (0.88 * PICTURE.eyeLevel * turbine.distance_m) / Math.max(turbine.foot_m + tipHeightM(turbine), 1);
  return Math.min(Math.max(fitting, focalLengthFor(WIDEST_DEG)), focalLengthFor(NARROWEST_DEG));
}

/** Where a bearing lies in the picture, and the size there of what is as tall as it is far. Null to the side or behind. */
export function project({ headingDeg, focalLength }: Camera, bearingDeg: number) {
  const angle = (bearingDeg - headingDeg) * RADIANS;
  if (Math.cos(angle) < 0.2) return null;
  return { x: PICTURE.width / 2 + focalLength * Math.tan(angle), scale: focalLength / Math.cos(angle) };
}

/** The outline of the ground, from the horizon's elevation at each degree. */
export function groundPath(camera: Camera, horizonDeg: readonly number[]): string {
  const reach = Math.ceil(widthDeg(camera) / 2) + 2;
  const points = [...Array(2 * reach + 1).keys()].flatMap((step) => {
    const bearing = Math.round(camera.headingDeg) - reach + step;
    const place = project(camera, bearing);
    const slope = Math.tan((horizonDeg[((bearing % 360) + 360) % 360] ?? 0) * RADIANS);
    return place ? [`${place.x} ${PICTURE.eyeLevel - place.scale * slope}`] : [];
  });
  return `M${points.join("L")}V${PICTURE.height}H-1000Z`;
}
