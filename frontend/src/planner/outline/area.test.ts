import { expect, test } from "vitest";
import { LON_LAT, localProjection } from "../../map/projection";
import { type Area, areaAt, hectares, partsOf, placesOf, spotIn, squareAround } from "./area";

const square = (from: number, to: number) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
  [from, from],
];
const local = localProjection([5000, 5000]);

test("holes are taken off the hectares, and parts are added", () => {
  const area: Area = { type: "MultiPolygon", coordinates: [[square(0, 1000), square(100, 600)], [square(2000, 2100)]] };
  expect(hectares(area, local)).toBeCloseTo(100 - 25 + 1, 6);
});

test.each([0, 50, -70])("a square of 2 km has 400 ha at latitude %s", (lat) => {
  expect(hectares(squareAround({ lat, lng: 10 }, 2000, LON_LAT), LON_LAT)).toBeCloseTo(400, 0);
});

test("a large site has the hectares that it has on the ellipsoid", () => {
  const area: Area = { type: "Polygon", coordinates: [square(54, 54.5)] };
  expect(hectares(area, LON_LAT) / 181_384).toBeCloseTo(1, 4);
});

test("moving one corner leaves the others exact, and the ring closed", () => {
  const area: Area = { type: "Polygon", coordinates: [square(0.123456789, 1000)] };
  const ring = placesOf(area, local)
    .flat(2)
    .slice(0, -1)
    .with(2, local.toMap([1200.004, 1300]));
  expect(partsOf(areaAt([[ring]], local, area))).toEqual([[square(0.123456789, 1000).with(2, [1200, 1300])]]);
});

test("the spot of a crossing is read from the refusal", () => {
  expect(spotIn("site.boundary: the outline crosses itself at (-8.5, 6.1e+06). Move it")).toEqual([-8.5, 6.1e6]);
  expect(spotIn("the area is empty")).toBeUndefined();
});
