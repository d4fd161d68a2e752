import type { Schemas, Study } from "../../kit";

/** How an objective's figures are shown: fractions in per cent, and money in the study's currency. */
export function readingOf(objective: Schemas["ObjectiveRead"] | undefined, study: Study) {
  const currency = study.costs?.currency ?? "";
  const unit = objective?.unit ?? "";
  if (unit === "fraction") return { unit: "%", scale: 100 };
  if (unit === "currency") return { unit: `M ${currency}`, scale: 1e-6 };
  return { unit: unit.replace("per ", `${currency}/`), scale: 1 };
}
