import { useState } from "react";
import { Button, Disclosure, Failed, format, Notice, NumberField, Section, Select } from "../../../ui";
import { isActive, type Layout, RunProgress, useEvaluation, useLayout, useRun, useSite } from "../../kit";
import { AS_OPENED, useBaseline } from "../../session/baseline";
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
  { name: "wake_loss", label: "Error of the wake loss", ...PER_CENT, max: 1 },
  { name: "power_curve", label: "Power curve", ...PER_CENT },
  { name: "other_losses", label: "Other losses", ...PER_CENT },
  { name: "shift_m", label: "Turbine positions", unit: "m", max: 1000 },
  { name: "speed_ms", label: "Speed in each sector", unit: "m/s", max: 2 },
  { name: "frequency_share", label: "Frequency of each sector", ...PER_CENT },
] as const;

const isPlanned = ({ turbines }: Layout) => turbines.some(({ existing }) => !existing);

function ErrorFields({ errors, onChange }: { errors: Errors; onChange: (errors: Errors) => void }) {
  return (
    <Disclosure summary="Assumed uncertainties">
      <p className="hint">
        Each is one standard deviation. The first five give P75 and P90, the last three the two curves.
      </p>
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

/** The newest test, if it is one of the layout that is shown, and whether that has changed since. */
function useFindings() {
  const { layout } = useLayout();
  const { data } = useEvaluation();
  const { run, active } = useRun("robustness");
  const result = run?.layout_id === layout.id && !active ? run.result : undefined;
  const differs = (now: number | null, then: number | null) => Math.abs((now ?? 0) - (then ?? 0)) > 1e-6;
  const isOutdated =
    data &&
    result &&
    (differs(data.net_aep_gwh, result.net_aep_gwh) || differs(data.finance.lcoe_per_mwh, result.lcoe_per_mwh));
  return { result, isOutdated };
}

function Test() {
  const { canEdit } = useSite();
  const { run, active, error, start } = useRun("robustness");
  const { result, isOutdated } = useFindings();
  const { id, choices, choose } = useBaseline();
  const [edited, setErrors] = useState<Errors>();
  const stated = FIELDS.map(({ name }) => [name, run?.request[name] ?? DEFAULTS[name]]);
  const errors = edited ?? (Object.fromEntries(stated) as Errors);
  const others = choices.filter(isPlanned);
  const baseline = others.find((other) => other.id === id);
  const options = [{ value: AS_OPENED, label: "None" }, ...others.map(({ id, name }) => ({ value: id, label: name }))];
  return (
    <>
      <p className="hint">How far can this yield be trusted, and what does it depend on most?</p>
      {others.length > 0 && (
        <Select label="Layout to compare with" value={baseline?.id ?? AS_OPENED} options={options} onChange={choose} />
      )}
      <ErrorFields errors={errors} onChange={setErrors} />
      {!isActive(run) && (
        <div className="row">
          <Button
            submits
            busy={active}
            disabled={!canEdit}
            onClick={() => start({ ...errors, baseline: baseline?.turbines })}
          >
            {result ? "Test again" : "Test robustness"}
          </Button>
        </div>
      )}
      <RunProgress run={run} />
      <Failed error={error} />
      {isOutdated && <Notice tone="warning">The layout or the site has changed since this test.</Notice>}
      {result && <Findings result={result} />}
    </>
  );
}

export function RobustnessSection() {
  const { layout } = useLayout();
  const { result, isOutdated } = useFindings();
  if (!isPlanned(layout)) return null;
  const p90 = isOutdated ? undefined : result?.exceedance.at(-1)?.p90_gwh;
  const summary = <span className="muted">{p90 == null ? "P50 to P90" : `P90 ${format.quantity(p90, "GWh", 1)}`}</span>;
  return (
    <Section title="Robustness" actions={summary} folded>
      <Test />
    </Section>
  );
}
