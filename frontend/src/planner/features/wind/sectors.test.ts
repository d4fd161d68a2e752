import { expect, test } from "vitest";
import { asWritten, evenSectors, roseOf, sectorsOf } from "./sectors";

test("frequencies in any scale are shown in per cent and written as shares", () => {
  const sectors = sectorsOf({ frequency: [25, 74], weibull_a_ms: [7, 9], weibull_k: [2, 2.5] });
  expect(sectors[0]).toEqual({ percent: 25.253, scaleMs: 7, shape: 2 });
  expect(asWritten(sectors, 0).frequency.reduce((sum, share) => sum + share)).toBeCloseTo(1, 12);
});

test("a share of 1/e of the time is above the Weibull scale", () => {
  const { share, direction_deg } = roseOf(evenSectors(4), [0, 8]);
  expect(direction_deg).toEqual([0, 90, 180, 270]);
  expect(share[1]?.[1]).toBeCloseTo(0.25 / Math.E, 12);
});
