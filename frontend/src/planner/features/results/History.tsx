import { Await, Badge, Button, format, Section } from "../../../ui";
import { isActive, type Run, RunProgress, useLayout, useMethods, useRuns } from "../../kit";
import { contributed } from "../../registry";

const STATES = {
  queued: ["Waiting", "info"],
  running: ["Running", "info"],
  succeeded: ["Done", "good"],
  cancelled: ["Stopped", "warning"],
  failed: ["Failed", "danger"],
} as const;

export function History() {
  const runs = useRuns();
  return (
    <Section title="Run history" folded>
      <Await query={runs}>
        {(all) =>
          all.length ? (
            <ul className="list history">
              {all.map((run) => (
                <Entry key={run.id} run={run} />
              ))}
            </ul>
          ) : (
            <p className="muted">Nothing has been run on this site yet.</p>
          )
        }
      </Await>
    </Section>
  );
}

function Entry({ run }: { run: Run }) {
  const { layouts, showLayout } = useLayout();
  const offered = useMethods().data;
  const made = layouts.find(({ id }) => run.layout_ids.includes(id));
  const [state, tone] = STATES[run.state];
  const seconds =
    run.started_at && run.finished_at && (Date.parse(run.finished_at) - Date.parse(run.started_at)) / 1000;
  const details = [format.dateTime(run.created_at), typeof seconds === "number" && format.duration(seconds)];
  if (run.kind === "optimize") {
    const { request, result } = run;
    const gain =
      result?.start_net_aep_gwh != null && ` (${format.signed(result.net_aep_gwh - result.start_net_aep_gwh, 1)})`;
    details.push(
      offered?.methods.find(({ name }) => name === request.method)?.title ?? false,
      offered?.objectives.find(({ name }) => name === request.objective)?.title ?? false,
      `seed ${request.seed}`,
      result ? `net ${format.quantity(result.net_aep_gwh, "GWh", 1)}${gain || ""}` : false,
    );
  }
  return (
    <li>
      <div className="grow">
        <strong>{contributed.runTitle(run.kind) ?? format.words(run.kind)}</strong> <Badge tone={tone}>{state}</Badge>
        <p className="hint">{details.filter(Boolean).join(" · ")}</p>
        {run.error && <p className="bad">{run.error}</p>}
        {isActive(run) && <RunProgress run={run} />}
      </div>
      {made && (
        <Button small aria-label={`Show ${made.name}`} onClick={() => showLayout(made.id)}>
          Show
        </Button>
      )}
    </li>
  );
}
