import { useState } from "react";
import { Button, Failed, format, Notice, NumberField, Section } from "../../../ui";
import { RunProgress, useRun, useSite } from "../../kit";
import { FrontResult } from "./FrontResult";

function CountField(props: { label: string; value: number | undefined; onChange: (value?: number) => void }) {
  return <NumberField {...props} integer min={1} max={2000} placeholder="Automatic" onClear={() => props.onChange()} />;
}

function Search() {
  const { study, canEdit } = useSite();
  const { run, active, error, start } = useRun("front");
  const [min_turbines, setFewest] = useState<number>();
  const [max_turbines, setMost] = useState<number>();
  const [counts, setCounts] = useState(5);
  const [seconds, setSeconds] = useState(60);
  if (!study.costs || !study.finance) {
    return <Notice>This needs costs and finance. Choose a preset in the Costs step.</Notice>;
  }
  return (
    <>
      <p className="hint">Finds the most productive and the cheapest layouts for several numbers of turbines.</p>
      <div className="columns">
        <CountField label="Fewest turbines" value={min_turbines} onChange={setFewest} />
        <CountField label="Most turbines" value={max_turbines} onChange={setMost} />
        <NumberField label="Counts to try" integer min={1} max={20} value={counts} onChange={setCounts} />
        <NumberField label="Time in all" unit="s" min={1} max={86_400} value={seconds} onChange={setSeconds} />
      </div>
      <Button busy={active} disabled={!canEdit} onClick={() => start({ min_turbines, max_turbines, counts, seconds })}>
        Find the trade-off
      </Button>
      <RunProgress run={run} />
      <Failed error={error} />
      {run?.result && !active && (
        <>
          <p className="hint">For the site as it was on {format.dateTime(run.created_at)}.</p>
          <FrontResult key={run.id} front={run.result} />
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
