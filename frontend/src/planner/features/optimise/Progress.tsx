import { COLOURS, format, LineChart, type LineSeries, Notice } from "../../../ui";
import { type RunOf, siteLink, useLayout, useMethods, useSite, useSiteChanged } from "../../kit";
import { readingOf } from "./objective";

type Run = RunOf<"optimize">;

function useReading(run: Run) {
  const objective = useMethods().data?.objectives.find(({ name }) => name === run.request.objective);
  // The strip shows the net yield, which is less.
  const title = objective?.name === "aep" ? "Yield after wakes" : (objective?.title ?? "Value");
  return { title, ...readingOf(objective, useSite().study) };
}

/** The best value against time. */
export function Curve({ run }: { run: Run }) {
  const { title, unit, scale } = useReading(run);
  const points = run.progress?.curve.map(([seconds = 0, value = 0]) => [seconds, value * scale] as const) ?? [];
  const series: LineSeries[] = [{ name: title, points, look: "area", colour: COLOURS.accent }];
  const label = `${title} of the best layout so far`;
  return (
    <>
      {points.length > 0 && (
        <>
          <p className="hint">{label}</p>
          <LineChart {...{ label, series }} x="Seconds" y={unit} xMax={run.request.seconds ?? undefined} height={150} />
        </>
      )}
      <p className="hint">Stop keeps the best so far. The result is saved as a new layout.</p>
    </>
  );
}

/** What a run gained, for as long as its layout is the one shown, and neither that nor the site is edited. */
export function Outcome({ run }: { run: Run }) {
  const { site } = useSite();
  const { layout } = useLayout();
  const { title: aim, unit, scale } = useReading(run);
  const isOutdated = useSiteChanged(run.id) || layout.version > 1;
  if (!run.result || !run.layout_ids.includes(layout.id) || isOutdated) return null;
  const { turbine_count, note, ...result } = run.result;
  // In the strip's own terms, so that the two agree.
  const [title, start, value] =
    run.request.objective === "aep"
      ? ["Net yield", result.start_value && result.start_net_aep_gwh, result.net_aep_gwh]
      : [aim, result.start_value, result.value];
  const reading = (figure: number | null) => format.quantity(figure === null ? null : figure * scale, unit, 2);
  const gain =
    value !== null && start ? ` (${format.signed((100 * (value - start)) / Math.abs(start), 2)}\u00a0%)` : "";
  const compare = start !== null && <a href={siteLink(site.id, "results")}>Compare with the start</a>;
  return (
    <Notice tone={note ? "warning" : value === start ? "info" : "good"} action={compare}>
      <strong>
        {start === null
          ? `Placed ${format.count(turbine_count, "turbine")}. ${title}: ${reading(value)}.`
          : value === start
            ? "No better layout was found in this time."
            : `${title}: ${reading(start)} → ${reading(value)}${gain}.`}
      </strong>{" "}
      Saved as “{layout.name}”. {note}
    </Notice>
  );
}
