import { expect, test } from "vitest";
import { number, messageOf, parseNumber, plainly, signed } from "./format";

test.each([
  ["1.5", 1.5],
  ["1,5", 1.5],
  ["0,075", 0.075],
  [" 1 500 ", 1500],
  ["1,500,000", 1.5e6],
  ["1,500.25", 1500.25],
  ["1.500,25", 1500.25],
  ["1.500.000", 1.5e6],
  ["−2e3", -2000],
])("%s is read", (typed, value) => expect(parseNumber(typed)).toBe(value));

test.each(["", "1,500", "12 m", "0x10", "1,2,3", "Infinity"])("%s is refused", (typed) =>
  expect(parseNumber(typed)).toBeNaN(),
);

test("what rounds to nothing has no sign, and what is unknown is a dash", () => {
  expect([signed(0.001, 1), signed(-0.001, 1), signed(0.3, 1), signed(-1234)]).toEqual([
    "0.0",
    "0.0",
    "+0.3",
    "−1,234",
  ]);
  expect([number(null), number(NaN)]).toEqual(["–", "–"]);
});

test("the server's texts are put in the editor's words", () => {
  expect(plainly("'power_kw' has estimated values: hub_height_m, own_key.")).toBe(
    "'power_kw' has estimated values: hub height, own_key.",
  );
  expect(messageOf(new Error("the turbine is far away"))).toBe("The turbine is far away");
  expect(messageOf("mast.csv: no rows")).toBe("mast.csv: no rows");
});
