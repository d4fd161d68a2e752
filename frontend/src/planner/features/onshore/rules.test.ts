import { expect, test } from "vitest";
import { formula, parseTags, type Rule, setbackM, tagsText, withSetback } from "./rules";

const SIZE = { hub_height_m: 120, rotor_diameter_m: 160 };
const TWICE_THE_HEIGHT: Rule = { name: "Homes", objects: "dwellings", times_h: 2 };

test.each([
  [400, "2 H"],
  [650, "250 m + 2 H"],
  [300, "300 m"],
  [0, "Inside only"],
])("a slid setback of %d m is written as %s", (metres, written) => {
  const rule = withSetback(TWICE_THE_HEIGHT, SIZE, metres);
  expect([setbackM(rule, SIZE), formula(rule), rule.assumption]).toEqual([metres, written, true]);
});

test("tags are read as they are typed, and survive being shown", () => {
  const tags = parseTags(" building , natural = wood,natural=water,, name=a=b");
  expect(tags).toEqual({ building: true, natural: ["wood", "water"], name: ["a=b"] });
  expect(parseTags(tagsText(tags))).toEqual(tags);
});
