import { expect, test } from "vitest";
import { bearingOf, inWords, mostFrequent, turned } from "./bearings";

test("bearings run clockwise from the top of the screen", () => {
  const points = [bearingOf(0, -1), bearingOf(1, 0), bearingOf(0, 1), bearingOf(-1, 1), bearingOf(-0.001, -1)];
  expect(points).toEqual([0, 90, 180, 225, 0]);
  expect([0, 240, 355].map(inWords)).toEqual(["0° N", "240° WSW", "355° N"]);
});

test("keys turn the dial through north", () => {
  expect(turned(359, { key: "ArrowRight", shiftKey: false })).toBe(0);
  expect(turned(5, { key: "ArrowLeft", shiftKey: true })).toBe(355);
  expect(turned(0, { key: "PageDown", shiftKey: false })).toBe(330);
  expect(turned(0, { key: "Tab", shiftKey: false })).toBeUndefined();
});

test("the dial starts at the most frequent direction", () => {
  expect(mostFrequent({ direction_deg: [0, 120, 240], share: [[0.3], [0.1, 0.1], [0.25, 0.25]] })).toBe(240);
});
