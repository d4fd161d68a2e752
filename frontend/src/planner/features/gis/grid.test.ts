import { expect, test, vi } from "vitest";
import { type Grid, unpack, valueAt } from "./grid";

vi.mock("leaflet", () => ({ default: {} }));

// As the server packs [[10, 20, NaN], [30, 40, 50]], the southern row first.
const GRID: Grid = {
  x: 100,
  y: 200,
  step_x: 10,
  step_y: 20,
  columns: 3,
  rows: 2,
  values: "eJxjYFBwZGBYAMQH6hkYPgBpBScGBg8nADc2BJ8=",
};

test("a grid is read from the south-west, with nothing in its gaps and beyond its edges", async () => {
  const cells = await unpack(GRID);
  expect([cells.low, cells.high]).toEqual([10, 50]);
  expect([valueAt(GRID, cells, 101, 199), valueAt(GRID, cells, 118, 215)]).toEqual([10, 50]);
  expect([valueAt(GRID, cells, 120, 200), valueAt(GRID, cells, 130, 200), valueAt(GRID, cells, 100, 150)]).toEqual([
    NaN,
    NaN,
    NaN,
  ]);
});
