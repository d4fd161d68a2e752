import { useState } from "react";
import { BarChart, COLOURS, format, LineChart, type LineSeries, Segmented } from "../../../ui";
import type { Schemas } from "../../kit";

type Robustness = Schemas["Robustness"];
type Spread = Schemas["Spread"];

const FIGURES = [
  { value: "net_aep_gwh", label: "Net yield" },
  { value: "lcoe_per_mwh", label: "LCOE" },
] as const;
const NO_CHANGE = 1e-6;

/** The change of a figure, in per cent, with each input lowered and raised. The largest comes first. */
export function Tornado({ result }: { result: Robustness }) {
  const [chosen, choose] = useState<(typeof FIGURES)[number]["value"]>("net_aep_gwh");
  const figure = result.lcoe_per_mwh ? chosen : "net_aep_gwh";
  const base = result[figure] ?? 1;
  const rows = result.tornado
    .map((swing) => {
      const [lower = 0, higher = 0] = (swing[figure] ?? []).map((value) => 100 * (value / base - 1));
      return { name: `${swing.name} ${swing.change}`, lower, higher, reach: Math.abs(lower) + Math.abs(higher) };
    })
    .filter(({ reach }) => reach > NO_CHANGE)
    .sort((first, second) => second.reach - first.reach);
  return (
    <>
      {Boolean(result.lcoe_per_mwh) && <Segmented label="Figure" value={figure} options={FIGURES} onChange={choose} />}
      <BarChart
        label="Tornado chart of the inputs"
        horizontal
        height={84 + 30 * rows.length}
        unit={`Change in ${figure === "net_aep_gwh" ? "net yield" : "LCOE"} (%)`}
        categories={rows.map(({ name }) => name)}
        series={[
          { name: "Input lower", values: rows.map(({ lower }) => lower), colour: COLOURS.warning },
          { name: "Input higher", values: rows.map(({ higher }) => higher), colour: COLOURS.accent },
        ]}
      />
    </>
  );
}

/** Two layouts have bins of different widths, so each is drawn as a share of its own peak. */
function curve(name: string, colour: string, { histogram, nominal_gwh }: Spread): LineSeries {
  const peak = Math.max(...histogram.map(([, share = 0]) => share));
  const points = histogram.map(([gwh = 0, share = 0]) => [100 * (gwh / nominal_gwh - 1), share / peak] as const);
  return { name, colour, points, look: "area" };
}

export function SpreadChart({ title, spreads: { layout, baseline } }: { title: string; spreads: Schemas["Spreads"] }) {
  const series = [curve("This layout", COLOURS.accent, layout)];
  if (baseline) series.push(curve("The other", COLOURS.grey, baseline));
  const varies = layout.deviation_gwh > NO_CHANGE;
  const [low = 0, high = 0] = [layout.low_gwh, layout.high_gwh].map((gwh) => 100 * (gwh / layout.nominal_gwh - 1));
  const range = `${format.signed(low, 2)} to ${format.signed(high, 2)}\u00a0%`;
  const change = Math.max(-low, high) < 0.01 ? "less than 0.01\u00a0%" : range;
  return (
    <div className="stack">
      <h4>{title}</h4>
      {varies && <LineChart label={title} x="Change in yield (%)" y="Relative frequency" fromZero series={series} />}
      <p className="hint">{varies ? `Nine times in ten, it changes by ${change}.` : "The yield does not change."}</p>
    </div>
  );
}

export function WakeModels({ scores }: { scores: Robustness["wake_models"] }) {
  const gains = scores.some(({ gain }) => gain != null);
  const ownGwh = scores.find(({ own }) => own)?.aep_gwh ?? 1;
  const values = scores.map(({ gain, aep_gwh }) => 100 * (gains ? (gain ?? 0) : aep_gwh / ownGwh - 1));
  const name = gains ? "Gain over the other layout" : "Yield against the model in use";
  const range = `${format.signed(Math.min(...values), 2)} to ${format.signed(Math.max(...values), 2)}\u00a0%`;
  return (
    <>
      <p className="hint">{gains ? `The gain is ${range}. Count on the least.` : `The yield differs by ${range}.`}</p>
      <BarChart
        label={`${name}, by wake model`}
        horizontal
        height={60 + 24 * scores.length}
        unit={`${name} (%)`}
        categories={scores.map(
          ({ title, own }, index) => `${title}${own ? " (in use)" : ""}: ${format.signed(values[index] ?? 0, 2)} %`,
        )}
        series={[{ name, values, colour: scores.map((score) => (score.own ? COLOURS.accent : COLOURS.grey)) }]}
      />
    </>
  );
}
