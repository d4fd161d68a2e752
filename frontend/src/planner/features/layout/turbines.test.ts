import { expect, test } from "vitest";
import { localProjection } from "../../../map/projection";
import type { Study } from "../../kit";
import { moved, scaleTop, withAdded, withLockToggled } from "./turbines";

const turbines = [
  { x: 0, y: 0, type: "b", hub_height_m: 99 },
  { x: 500, y: 0, type: "b", hub_height_m: 120, locked: true },
  { x: 900, y: 0, type: "old", existing: true },
];

test("locked and existing turbines stay when their selection moves", () => {
  const after = moved(turbines, [0, 1, 2], [30, -40], localProjection([0, 0]));
  expect(after).toEqual(turbines.with(0, { x: 30, y: -40, type: "b", hub_height_m: 99 }));
});

test("a partly locked selection is locked first, and unlocked next", () => {
  const once = withLockToggled(turbines, [0, 1]);
  expect(once.map(({ locked }) => locked)).toEqual([true, true, undefined]);
  expect(withLockToggled(once, [0, 1]).map(({ locked }) => locked)).toEqual([false, false, undefined]);
});

test("a new turbine is like the last planned one", () => {
  const study = { turbine_types: { a: {}, b: {} } } as unknown as Study;
  expect(withAdded(turbines, [1, 2], study).at(-1)).toEqual({ x: 1, y: 2, type: "b", hub_height_m: 120 });
  expect(withAdded([], [1, 2], study)).toEqual([{ x: 1, y: 2, type: "a" }]);
});

test("the colour scale ends at the next 5 % above the layout and its baseline, and holds during a drag", () => {
  const [low, high] = [0.02, 0.11].map((wake_loss) => ({ turbines: [{ wake_loss }] }));
  expect([scaleTop({}), scaleTop({ evaluation: low })]).toEqual([0.05, 0.05]);
  expect(scaleTop({ evaluation: low, compared: high })).toBe(0.15);
  expect(scaleTop({ evaluation: high, beforeDrag: low })).toBe(0.05);
});
