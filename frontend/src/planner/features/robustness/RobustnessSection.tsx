import { useState } from "react";
import { Button, Disclosure, Failed, Notice, NumberField, Section, Select } from "../../../ui";
import { type Layout, RunProgress, type Schemas, useEvaluation, useLayout, useRun, useSite } from "../../kit";
import { Findings } from "./Findings";

const PER_CENT = { unit: "%", scale: 100, max: 0.5 };

/** The API's defaults, which a run gives back in its request. */
const DEFAULTS = {
  wind_speed: 0.03,
  yearly_wind: 0.06,
  wake_loss: 0.25,
  power_curve: 0.02,
  other_losses: 0.01,
  shift_m: 4.5,
  speed_ms: 0.1,
  frequency_share: 0.1,
};
type Errors = typeof DEFAULTS;

const FIELDS = [
  { name: "wind_speed", label: "Long-term wind speed", ...PER_CENT },
  { name: "yearly_wind", label: "Wind from year to year", ...PER_CENT },
  { name: "wake_loss", label: "Wake loss, of itself", ...PER_CENT, max: 1 },
  { name: "power_curve", label: "Power curve", ...PER_CENT },
  { name: "other_losses", label: "Other losses", ...PER_CENT },
  { name: "shift_m", label: "Turbine positions", unit: "m", max: 1000 },
  { name: "speed_ms", label: "Speed in each sector", unit: "m/s", max: 2 },
  { name: "frequency_share", label: "Frequency of each sector", ...PER_CENT },
] as const;

const isPlanned = ({ turbines }: Layout) => turbines.some(({ existing }) => !existing);

function ErrorFields({ errors, onChange }: { errors: Errors; onChange: (errors: Errors) => void }) {
  return (
    <Disclosure summary="Uncertainties">
      <p className="hint">Each is one standard deviation. The first five give P75 and P90.</p>
      <div className="columns">
        {FIELDS.map(({ name, ...field }) => (
          <NumberField
            key={name}
            {...field}
            min={0}
            value={errors[name]}
            assumed={errors[name] === DEFAULTS[name]}
            onChange={(value) => onChange({ ...errors, [name]: value })}
          />
        ))}
      </div>
    </Disclosure>
  );
}

function Outdated({ result }: { result: Schemas["Robustness"] }) {
  const { data } = useEvaluation();
  const differs = (now: number | null, then: number | null) => Math.abs((now ?? 0) - (then ?? 0)) > 1e-6;
  const changed =
    data && (differs(data.net_aep_gwh, result.net_aep_gwh) || differs(data.finance.lcoe_per_mwh, result.lcoe_per_mwh));
  return changed && <Notice tone="warning">The layout or the site has changed since this test.</Notice>;
}

export function RobustnessSection() {
  const { canEdit } = useSite();
  const { layout, layouts } = useLayout();
  const { run, active, error, start } = useRun("robustness");
  const [chosen, choose] = useState<string>();
  const [edited, setErrors] = useState<Errors>();
  if (!isPlanned(layout)) return null;

  const stated = FIELDS.map(({ name }) => [name, run?.request[name] ?? DEFAULTS[name]]);
  const errors = edited ?? (Object.fromEntries(stated) as Errors);
  const others = layouts.filter((other) => other.id !== layout.id && isPlanned(other));
  const baseline = others.find(({ id }) => id === (chosen ?? layout.source_id));
  const options = [{ value: "", label: "None" }, ...others.map(({ id, name }) => ({ value: id, label: name }))];
  const own = run?.layout_id === layout.id && !active ? run : undefined;
  return (
    <Section title="Robustness">
      {!own?.result && <p className="hint">How far this yield can be trusted: P90, and what it depends on most.</p>}
      {others.length > 0 && <Select label="Baseline" value={baseline?.id ?? ""} options={options} onChange={choose} />}
      <ErrorFields errors={errors} onChange={setErrors} />
      <Button busy={active} disabled={!canEdit} onClick={() => start({ ...errors, baseline: baseline?.turbines })}>
        Test robustness
      </Button>
      <RunProgress run={run} />
      <Failed error={error} />
      {own?.result && (
        <>
          <Outdated result={own.result} />
          <Findings result={own.result} />
        </>
      )}
    </Section>
  );
}
