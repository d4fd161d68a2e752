import { useState } from "react";
import { Button, Disclosure, Failed, format, Notice, NumberField, Section } from "../../../ui";
import { isActive, RunProgress, useLayout, useRun, useSite } from "../../kit";
import { FrontResult } from "./FrontResult";

interface Request {
  min_turbines?: number;
  max_turbines?: number;
  counts: number;
  seconds: number;
}

function Limits({ request, onChange }: { request: Request; onChange: (change: Partial<Request>) => void }) {
  const field = (key: keyof Request) => ({
    integer: true,
    min: 1,
    value: request[key],
    onChange: (value: number) => onChange({ [key]: value }),
  });
  const count = (key: "min_turbines" | "max_turbines") => ({
    ...field(key),
    max: 2000,
    placeholder: "Automatic",
    onClear: () => onChange({ [key]: undefined }),
  });
  return (
    <div className="columns">
      <NumberField label="Fewest turbines" {...count("min_turbines")} />
      <NumberField label="Most turbines" {...count("max_turbines")} />
      <NumberField label="Counts to try" max={20} {...field("counts")} />
      <NumberField label="Time in all" unit="s" max={86_400} {...field("seconds")} />
    </div>
  );
}

function Search() {
  const { study, canEdit } = useSite();
  const { layout } = useLayout();
  const { run, active, error, start } = useRun("front");
  const [request, setRequest] = useState<Request>({ counts: 5, seconds: 60 });
  const found = !active && run?.result;
  if (!study.costs || !study.finance) {
    return <Notice>This needs costs and finance. Choose a preset in the Costs step.</Notice>;
  }
  return (
    <>
      <p className="hint">
        How many turbines are worth building? Compare the best layouts for several counts, and keep the one you like.
      </p>
      {found && <FrontResult key={`${run.id} ${layout.id}`} runId={run.id} front={found} />}
      <RunProgress run={run} />
      <Failed error={error} />
      {!isActive(run) && (
        <>
          <div className="row">
            <Button submits busy={active} disabled={!canEdit} onClick={() => start(request)}>
              {found ? "Search again" : "Find layouts"}
            </Button>
            <span className="hint">
              {found ? `Last searched ${format.dateTime(run.created_at)}` : `Takes ${format.duration(request.seconds)}`}
            </span>
          </div>
          <Disclosure summary="Counts and time">
            <Limits request={request} onChange={(change) => setRequest({ ...request, ...change })} />
          </Disclosure>
        </>
      )}
    </>
  );
}

export function FrontSection() {
  return (
    <Section title="Yield against cost" folded>
      <Search />
    </Section>
  );
}
