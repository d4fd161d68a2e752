import { Cable, Plus } from "lucide-react";
import { useState } from "react";
import { Badge, Button, Facts, Failed, format, Notice, Section, Select, Swatch } from "../../../ui";
import { RunProgress, type Schemas, useEvaluation, useLayout, useRun, useSite } from "../../kit";
import { cableColour } from "./look";
import { useCostPresets } from "./money";

const DURATIONS = [10, 60, 600].map((seconds) => ({ value: String(seconds), label: format.duration(seconds) }));

export function NetworkSection() {
  const { study, canEdit, patch } = useSite();
  const { data } = useEvaluation();
  const usual = useCostPresets().data?.find((preset) => preset.name === study.site.kind)?.cables;
  if (!study.cables) {
    const add = canEdit && usual && (
      <Button small icon={Plus} aria-label="Add cables" onClick={() => patch({ cables: usual })}>
        Add
      </Button>
    );
    return (
      <Section title="Cables" actions={add}>
        <p className="muted">None yet, so neither their cost nor their losses count.</p>
      </Section>
    );
  }
  const design = data?.cables;
  const loss = data?.losses.find(({ name }) => name === "cables");
  const setback = !study.costs && data?.finance.warnings[0];
  return (
    <Section title="Cables" actions={design?.method === "best" && <Badge tone="good">best design</Badge>}>
      {design ? (
        <>
          <Network design={design} loss={loss?.fraction} />
          {canEdit && <Search isKept={design.method === "best"} />}
        </>
      ) : (
        <p className="muted">{setback || "None are laid for this layout."}</p>
      )}
    </Section>
  );
}

function Network({ design, loss }: { design: Schemas["CableDesign"]; loss: number | undefined }) {
  const kilometres = (metres: number) => format.quantity(metres / 1000, "km", 2);
  const byType = design.types.flatMap(({ name, length_m }, index) => {
    const length = (
      <>
        <Swatch colour={cableColour(index)} /> {kilometres(length_m)}
      </>
    );
    return length_m > 0 ? [[`Type ${name}`, length] as const] : [];
  });
  const crossings = design.pipeline_crossings;
  return (
    <>
      <Facts
        rows={[
          ["Length", kilometres(design.length_m)],
          ...(byType.length > 1 ? byType : []),
          ["Feeders", design.feeders],
          ...(crossings ? [["Pipeline crossings", crossings] as const] : []),
          ["Yield lost", format.percent(loss, 2)],
        ]}
      />
      {design.warnings.slice(0, 3).map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
    </>
  );
}

function Search({ isKept }: { isKept: boolean }) {
  const { run, active, error, start } = useRun("cables");
  const { layout } = useLayout();
  const [seconds, setSeconds] = useState("10");
  const result = isKept && !active && run?.layout_id === layout.id ? run.result : undefined;
  return (
    <>
      {active ? (
        <RunProgress run={run} />
      ) : (
        <div className="row">
          <Button icon={Cable} className="grow" onClick={() => start({ seconds: Number(seconds) })}>
            Find the best cables
          </Button>
          <Select hideLabel label="Time to search" options={DURATIONS} value={seconds} onChange={setSeconds} />
        </div>
      )}
      <Failed error={error} />
      {result && <Notice tone={result.warnings.length ? "warning" : "good"}>{verdict(result)}</Notice>}
      <p className="hint">
        {isKept ? "This design stays until a turbine moves." : "A quick design follows each change to the layout."}
      </p>
    </>
  );
}

function verdict({ length_m, start_length_m, cost, start_cost, warnings }: Schemas["CableResult"]): string {
  if (warnings[0]) return warnings[0];
  const shorter = start_length_m - length_m;
  if (shorter >= 1) return `${format.distance(shorter)} less cable than before.`;
  return cost < start_cost
    ? `The cable costs ${format.percent(1 - cost / start_cost)} less.`
    : "No better one was found.";
}
