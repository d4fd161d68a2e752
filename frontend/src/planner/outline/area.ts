import type { LatLngLiteral } from "leaflet";
import { type Projection, roundedPoint, shifted, type XY } from "../../map/projection";

type Ring = number[][];

/** A GeoJSON polygon, with holes, or several. */
export type Area = { type: "Polygon"; coordinates: Ring[] } | { type: "MultiPolygon"; coordinates: Ring[][] };

export function partsOf(area: Area): Ring[][] {
  return area.type === "Polygon" ? [area.coordinates] : area.coordinates;
}

export function areaOf(parts: Ring[][]): Area {
  const [only, ...others] = parts;
  return only && !others.length ? { type: "Polygon", coordinates: only } : { type: "MultiPolygon", coordinates: parts };
}

/** Parts, rings and corners, as Leaflet takes them. */
export function placesOf(area: Area, projection: Projection): LatLngLiteral[][][] {
  return partsOf(area).map((rings) => rings.map((ring) => ring.map(projection.toMap)));
}

/** The way back. A corner of `before` that has not moved keeps its exact coordinates. */
export function areaAt(places: LatLngLiteral[][][], projection: Projection, before?: Area): Area {
  const key = ({ lat, lng }: LatLngLiteral) => `${lat} ${lng}`;
  const known = new Map((before ? partsOf(before).flat(2) : []).map((point) => [key(projection.toMap(point)), point]));
  const closed = (ring: LatLngLiteral[]) =>
    [...ring, ...ring.slice(0, 1)]
      .map((place) => known.get(key(place)) ?? roundedPoint(projection, place))
      .filter((point, index, points) => String(point) !== String(points[index - 1]));
  return areaOf(places.map((rings) => rings.map(closed)));
}

export function squareAround(centre: LatLngLiteral, sideM: number, projection: Projection): Area {
  const half = sideM / 2;
  const corners: XY[] = [
    [-half, -half],
    [half, -half],
    [half, half],
    [-half, half],
  ];
  return areaAt([[corners.map((offset) => shifted(projection, centre, offset))]], projection);
}

/** Parts that overlap count twice. */
export function hectares(area: Area, projection: Projection): number {
  const ringM2 = (ring: LatLngLiteral[]) => {
    // North along a meridian and then east along a parallel, which keeps areas.
    const points = ring.map((place): XY => {
      const origin = ring[0] ?? place;
      const turn = { lat: place.lat, lng: origin.lng };
      return [projection.offsetM(turn, place)[0], projection.offsetM(origin, turn)[1]];
    });
    const twice = points.map(([x, y], index) => {
      const [nextX, nextY] = points[index + 1] ?? [0, 0];
      return x * nextY - nextX * y;
    });
    return Math.abs(twice.reduce((sum, term) => sum + term, 0)) / 2;
  };
  const signed = placesOf(area, projection).flatMap((rings) => rings.map((ring, at) => (at ? -1 : 1) * ringM2(ring)));
  return signed.reduce((sum, term) => sum + term, 0) / 10_000;
}

/** The spot that the server names when it refuses an outline. */
export function spotIn(message: string): XY | undefined {
  const [, x, y] = /the outline crosses itself at \(([^,]+), ([^)]+)\)/.exec(message) ?? [];
  return x && y ? [Number(x), Number(y)] : undefined;
}

/** Where the spot is marked on the map, its coordinates need not be read out. */
export function plainRefusal(message: string): string {
  return spotIn(message) ? "The outline crosses itself at the red ring. Drag a corner to untangle it." : message;
}
