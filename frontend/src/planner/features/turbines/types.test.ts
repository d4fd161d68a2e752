import { expect, test } from "vitest";
import { curveOf, freeName, type TurbineType, withHubHeight } from "./types";

const cubic = { rated_power_kw: 800, cut_in_ms: 4, rated_ms: 10, cut_out_ms: 25, thrust_coefficient: 0.8 };
const type: TurbineType = {
  rotor_diameter_m: 80,
  hub_height_m: 70,
  hub_heights_m: [100],
  estimated: ["hub_height_m"],
  cubic,
};

test("a cubic type has an eighth of its power halfway to the rated speed", () => {
  const { speed_ms, power_kw } = curveOf(type);
  expect(power_kw[speed_ms.indexOf(7)]).toBe(100);
  expect([speed_ms.at(-1), power_kw.at(-1)]).toEqual([25, 800]);
});

test("choosing a tower keeps the others on offer, and ends the estimate", () => {
  expect(withHubHeight(type, 100)).toMatchObject({ hub_height_m: 100, hub_heights_m: [70], estimated: [] });
  expect(withHubHeight(type, 85)).toMatchObject({ hub_height_m: 85, hub_heights_m: [100] });
});

test("a name that is taken gets a number", () => {
  expect(freeName("V80", ["V80", "V80 (2)"])).toBe("V80 (3)");
});
