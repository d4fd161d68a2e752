import { expect, test } from "vitest";
import { parsePlace, placeInWords } from "./place";

test.each([
  ["49.95, 11.58", 49.95, 11.58],
  ["49.95,11.58", 49.95, 11.58],
  ["49,950 11,580", 49.95, 11.58],
  ["49,95; 11,58", 49.95, 11.58],
  ["49,95, 11,58", 49.95, 11.58],
  ["33.9° S 18.4° W", -33.9, -18.4],
  ["-33 −70", -33, -70],
])("%s is a place", (typed, lat, lng) => expect(parsePlace(typed)).toEqual({ lat, lng }));

test("a place that is shown can be typed in again", () =>
  expect(parsePlace(placeInWords({ lat: -33.9, lng: 18.412 }))).toEqual({ lat: -33.9, lng: 18.412 }));

test.each(["", "Bayreuth", "49,95", "49.95", "111.5, 49.9", "11 E 49 N", "5534000 685000"])("%s is none", (typed) =>
  expect(parsePlace(typed)).toBeUndefined(),
);
