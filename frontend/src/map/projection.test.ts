import { expect, test } from "vitest";
import { distanceM, fittedProjection, LON_LAT, localProjection, roundedPoint, shifted } from "./projection";

const from = { lat: 55.5, lng: 7.8 };

test("distances are those on the WGS 84 ellipsoid", () => {
  // From pyproj's Geod.inv.
  expect(distanceM(LON_LAT, from, { lat: 55.55, lng: 7.9 })).toBeCloseTo(8418.69, 1);
});

test("a shift is the inverse of an offset", () => {
  const [east, north] = LON_LAT.offsetM(from, shifted(LON_LAT, from, [300, -400]));
  expect([east, north].map(Math.round)).toEqual([300, -400]);
});

test("a local site keeps its metres, however far from the origin", () => {
  const local = localProjection([4e6, 6e6]);
  const [one, other] = [local.toMap([4e6, 6e6]), local.toMap([4_003_000, 6_004_000])];
  expect(distanceM(local, one, other)).toBeCloseTo(5000, 6);
  expect(roundedPoint(local, other)).toEqual([4_003_000, 6_004_000]);
});

test("degrees are rounded to a centimetre too", () => {
  expect(roundedPoint(LON_LAT, { lat: 55.123456789, lng: 7.987654321 })).toEqual([7.9876543, 55.1234568]);
});

test("a fitted projection sums its terms", () => {
  const fit = {
    origin: [100, 200],
    scale: [10, 20],
    terms: [
      [0, 0, 8, 50],
      [1, 0, 1, 0],
      [1, 2, 0, 0.5],
    ],
  };
  expect(fittedProjection({ to_lonlat: fit, from_lonlat: fit }).toMap([120, 260])).toEqual({ lng: 10, lat: 59 });
});
