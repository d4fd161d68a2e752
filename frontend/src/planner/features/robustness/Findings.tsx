import { type Column, format, Table } from "../../../ui";
import type { Schemas } from "../../kit";
import { SpreadChart, Tornado, WakeModels } from "./charts";

const EXCEEDANCE: Column<Schemas["Exceedance"]>[] = [
  { title: "Mean of", cell: ({ years }) => format.count(years, "year") },
  { title: "Uncertainty", unit: "%", cell: (row) => format.number(100 * row.uncertainty, 1) },
  { title: "P50", unit: "GWh", cell: (row) => format.number(row.p50_gwh, 1) },
  { title: "P75", unit: "GWh", cell: (row) => format.number(row.p75_gwh, 1) },
  { title: "P90", unit: "GWh", cell: (row) => format.number(row.p90_gwh, 1) },
];

export function Findings({ result }: { result: Schemas["Robustness"] }) {
  return (
    <>
      <h4>Net yield a year to count on</h4>
      <Table label="Yields that are exceeded" columns={EXCEEDANCE} rows={result.exceedance} />
      <p className="hint">P50 is exceeded every other time, P75 three times in four, and P90 nine times in ten.</p>
      <h4>What matters most</h4>
      <Tornado result={result} />
      <div className="columns">
        <SpreadChart title="If turbines stand a little off" spreads={result.positions} />
        <SpreadChart title="If the wind rose is a little wrong" spreads={result.rose} />
      </div>
      <h4>Under other wake models</h4>
      <WakeModels scores={result.wake_models} />
    </>
  );
}
