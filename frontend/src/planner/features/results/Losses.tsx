import { useDeferredValue } from "react";
import { Assumed, Await, Disclosure, Empty, format, NumberField, Section } from "../../../ui";
import { type Evaluation, type Schemas, useEvaluation, useSite } from "../../kit";

type LossName = keyof Schemas["Losses"];

const EDITABLE: Record<LossName, string> = {
  wind: "Wind resource",
  wake: "Further wakes",
  power_curve: "Power curve",
  performance: "Performance",
  availability: "Availability",
};
const TITLES: Record<string, string> = { ...EDITABLE, array_wakes: "Wakes" };

export function Losses() {
  const { study, canEdit, patch } = useSite();
  const evaluation = useEvaluation();
  const data = useDeferredValue(evaluation.data);
  return (
    <Section title="From gross to net">
      <Await query={{ ...evaluation, data }}>
        {(result) =>
          result.turbine_count ? (
            <Waterfall evaluation={result} />
          ) : (
            <Empty title="No turbines yet">Place some in Layout.</Empty>
          )
        }
      </Await>
      <Disclosure
        summary={
          <>
            Edit the losses after wakes <Assumed />
          </>
        }
      >
        <div className="loss-fields">
          {(Object.keys(EDITABLE) as LossName[]).map((name) => (
            <NumberField
              key={name}
              label={EDITABLE[name]}
              unit="%"
              scale={100}
              min={0}
              max={0.99}
              disabled={!canEdit}
              value={study.losses?.[name] ?? 0}
              onChange={(loss) => patch({ losses: { ...study.losses, [name]: loss } })}
            />
          ))}
        </div>
        <p className="hint">Each takes its share of what the one before has left.</p>
      </Disclosure>
    </Section>
  );
}

function Waterfall({ evaluation }: { evaluation: Evaluation }) {
  const { no_wake_aep_gwh: gross, net_aep_gwh: net, existing } = evaluation;
  let left = gross;
  const steps = evaluation.losses
    .filter(({ gwh }, index) => gwh !== 0 || index === 0)
    .map(({ name, gwh, fraction }) => ({
      title: TITLES[name] ?? format.words(name),
      from: (left -= gwh),
      gwh,
      fraction,
    }));
  const rows = [{ title: "Gross", from: 0, gwh: gross }, ...steps, { title: "Net", from: 0, gwh: net }];
  const share = (gwh: number) => `${(100 * gwh) / (gross || 1)}%`;
  return (
    <>
      <table className="waterfall" aria-label="Yield from gross to net">
        <tbody>
          {rows.map((row) => (
            <tr key={row.title} className={"fraction" in row ? "loss" : undefined}>
              <th scope="row">{row.title}</th>
              <td className="bar">
                <div style={{ marginLeft: share(row.from), width: share(row.gwh) }} />
              </td>
              <td className="muted">{"fraction" in row && format.percent(row.fraction as number)}</td>
              <td>{format.quantity("fraction" in row ? -row.gwh : row.gwh, "GWh", 1)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {existing && (
        <p className="muted">
          The new turbines take {format.quantity(existing.loss_gwh, "GWh", 2)} a year from{" "}
          {format.count(existing.count, "existing turbine")}.
        </p>
      )}
    </>
  );
}
