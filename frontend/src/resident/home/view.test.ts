import { expect, test } from "vitest";
import { focalLengthToFit, PICTURE, project, widthDeg } from "./camera";
import { monthRuns, spellsOf } from "./spells";

const turbine = { name: "T1", existing: false, bearing_deg: 0, hub_height_m: 120, rotor_diameter_m: 160, hidden_m: 0 };

test("the picture is to scale, east of north is to the right, and nothing behind the viewer is drawn", () => {
  const camera = { headingDeg: 350, focalLength: focalLengthToFit({ ...turbine, distance_m: 2000, foot_m: 0 }) };
  expect(widthDeg(camera)).toBeCloseTo(60);
  expect(project(camera, 20)?.x).toBeCloseTo(PICTURE.width);
  expect(project(camera, 350)).toEqual({ x: PICTURE.width / 2, scale: camera.focalLength });
  expect(project(camera, 170)).toBeNull();
});

test("the view widens until a near turbine on a hill fits", () => {
  const focalLength = focalLengthToFit({ ...turbine, distance_m: 300, foot_m: 50 });
  expect((focalLength * 250) / 300).toBeLessThan(PICTURE.eyeLevel);
});

test("months are told as runs, also across the new year", () => {
  const spells = [0, 1, 4, 10, 11].map((month) => ({ month, day: 0, from: 0, to: 1 }));
  expect(monthRuns(spells).join(" ")).toBe("4,4 10,1");
});

test("shadow under the midnight sun is drawn on both days", () => {
  const start = new Date(2025, 5, 21, 23, 50).toISOString();
  expect(spellsOf([{ start, minutes: 25 }])).toEqual([
    { day: 171, month: 5, from: 1430, to: 1440 },
    { day: 172, month: 5, from: 0, to: 15 },
  ]);
});
