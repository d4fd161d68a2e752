import type { Evaluation, Study } from "../../api/types";
import { format } from "../../ui";
import type { Figure } from "../feature";

export function unitOf({ unit }: Figure, study: Study): string | undefined {
  return typeof unit === "function" ? unit(study) : unit;
}

/** The change in a figure as it is shown, and whether it is for the better. None if it rounds to nothing. */
function changeOf(figure: Figure, now: Evaluation | undefined, base: Evaluation | undefined) {
  const [after, before] = [now && figure.value(now), base && figure.value(base)];
  if (after == null || before == null) return undefined;
  const change = after - before;
  // One digit more than the figure itself, since moving one turbine changes a farm's total only a little.
  const digits = figure.digits && Math.abs(change) < 10 ** (1 - figure.digits) ? figure.digits + 1 : figure.digits;
  if (!Number(change.toFixed(digits))) return undefined;
  const tone = !figure.better ? "muted" : change > 0 === (figure.better === "higher") ? "good" : "bad";
  return { text: format.signed(change, digits), tone };
}

export function Change(props: { figure: Figure; now: Evaluation | undefined; base: Evaluation | undefined }) {
  const change = changeOf(props.figure, props.now, props.base);
  return change ? <span className={`change ${change.tone}`}>{change.text}</span> : null;
}
