import type { LatLngLiteral } from "leaflet";

/** A point in the study's coordinates, x before y. */
export type XY = [number, number];

export interface Projection {
  /** The study is in plain metres and has no place on earth. */
  isLocal: boolean;
  toMap(point: readonly number[]): LatLngLiteral;
  fromMap(place: LatLngLiteral): XY;
  /** True metres to the east and north, from one place to another nearby. */
  offsetM(from: LatLngLiteral, to: LatLngLiteral): XY;
}

/** A polynomial in two variables, which the server fits to the exact conversion around a site. */
interface Fit {
  origin: readonly number[];
  scale: readonly number[];
  terms: readonly (readonly number[])[];
}

const RADIUS_M = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669438;
const RADIANS = Math.PI / 180;

function apply({ origin: [x0 = 0, y0 = 0], scale: [xScale = 1, yScale = 1], terms }: Fit, x: number, y: number): XY {
  const [u, v] = [(x - x0) / xScale, (y - y0) / yScale];
  const result: XY = [0, 0];
  for (const [i = 0, j = 0, first = 0, second = 0] of terms) {
    const power = u ** i * v ** j;
    result[0] += first * power;
    result[1] += second * power;
  }
  return result;
}

/** By the ellipsoid's radii of curvature halfway between the places. */
function offsetOnEarthM(from: LatLngLiteral, to: LatLngLiteral): XY {
  const latitude = ((from.lat + to.lat) / 2) * RADIANS;
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2;
  const perDegreeM = (RADIUS_M * RADIANS) / Math.sqrt(squeeze);
  return [
    (to.lng - from.lng) * perDegreeM * Math.cos(latitude),
    ((to.lat - from.lat) * perDegreeM * (1 - ECCENTRICITY_SQUARED)) / squeeze,
  ];
}

export const LON_LAT: Projection = {
  isLocal: false,
  toMap: ([lng = 0, lat = 0]) => ({ lat, lng }),
  fromMap: ({ lat, lng }) => [lng, lat],
  offsetM: offsetOnEarthM,
};

export function fittedProjection(fits: { to_lonlat: Fit; from_lonlat: Fit }): Projection {
  return {
    ...LON_LAT,
    toMap: ([x = 0, y = 0]) => LON_LAT.toMap(apply(fits.to_lonlat, x, y)),
    fromMap: ({ lat, lng }) => apply(fits.from_lonlat, lng, lat),
  };
}

/** Lays plain metres on the equator, where the map has no distortion, with `origin` at longitude 0. */
export function localProjection([x0 = 0, y0 = 0]: readonly number[]): Projection {
  const perDegreeM = RADIUS_M * RADIANS;
  return {
    isLocal: true,
    toMap: ([x = 0, y = 0]) => ({ lat: (y - y0) / perDegreeM, lng: (x - x0) / perDegreeM }),
    fromMap: ({ lat, lng }) => [x0 + lng * perDegreeM, y0 + lat * perDegreeM],
    offsetM: (from, to) => [(to.lng - from.lng) * perDegreeM, (to.lat - from.lat) * perDegreeM],
  };
}

export function distanceM(projection: Projection, from: LatLngLiteral, to: LatLngLiteral): number {
  return Math.hypot(...projection.offsetM(from, to));
}

/** The place that lies some true metres to the east and north. */
export function shifted(projection: Projection, from: LatLngLiteral, [eastM, northM]: XY): LatLngLiteral {
  const step = 1e-5;
  const [stepEastM, stepNorthM] = projection.offsetM(from, { lat: from.lat + step, lng: from.lng + step });
  return { lat: from.lat + (step * northM) / stepNorthM, lng: from.lng + (step * eastM) / stepEastM };
}

/** A place in the study's coordinates, with no more decimals than a centimetre needs. */
export function roundedPoint(projection: Projection, place: LatLngLiteral): XY {
  const [x, y] = projection.fromMap(place);
  const [nextX, nextY] = projection.fromMap(shifted(projection, place, [0, 1]));
  const digits = Math.min(Math.max(2 - Math.round(Math.log10(Math.hypot(nextX - x, nextY - y))), 0), 10);
  return [Number(x.toFixed(digits)), Number(y.toFixed(digits))];
}
