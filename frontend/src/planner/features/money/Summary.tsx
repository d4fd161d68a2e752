import { useDeferredValue, useState } from "react";
import {
  Assumed,
  Await,
  BarChart,
  COLOURS,
  Disclosure,
  Empty,
  format,
  Notice,
  Section,
  Segmented,
  seriesColour,
  Stat,
  Table,
} from "../../../ui";
import { type Schemas, useEvaluation, useSite } from "../../kit";

type Figures = Schemas["FinanceFigures"];
type Item = Schemas["CostItem"];

const VIEWS = [
  { value: "breakdown", label: "Breakdown" },
  { value: "cash", label: "Cash flow" },
] as const;
const WHEN = { investment: "At the start", operation: "Each year", decommissioning: "At the end" };

export function Summary() {
  const { costs } = useSite().study;
  const evaluation = useEvaluation();
  const data = useDeferredValue(evaluation.data);
  if (!costs) return null;
  return (
    <Section title="Does it pay?" actions={costs.assumed && <Assumed />}>
      <Await query={{ ...evaluation, data }}>
        {({ finance, turbine_count, net_aep_gwh }) => (
          <>
            {turbine_count === 0 && <Empty title="No turbines yet">Place some in Layout.</Empty>}
            {finance.warnings.map((warning) => (
              <Notice key={warning} tone={finance.currency ? "info" : "warning"}>
                {warning}
              </Notice>
            ))}
            {finance.currency && <p>{verdict(finance, finance.currency, net_aep_gwh)}</p>}
            {finance.currency && <Appraisal figures={finance} currency={finance.currency} />}
          </>
        )}
      </Await>
    </Section>
  );
}

function verdict({ npv, revenue_per_year }: Figures, currency: string, netGwh: number): string {
  if (npv === null || revenue_per_year === null) return "Give a tariff under Finance to find out.";
  if (netGwh <= 0) return "No: the farm yields nothing.";
  const tariff = format.quantity(revenue_per_year / (1000 * netGwh), `${currency}/MWh`, 2);
  return `${npv >= 0 ? "Yes, if the power sells" : "Not if the power sells"} at ${tariff}.`;
}

interface Props {
  figures: Figures;
  currency: string;
}

function Appraisal({ figures, currency }: Props) {
  const [view, setView] = useState<"breakdown" | "cash">("breakdown");
  const { lcoe_per_mwh, npv, irr, payback_years } = figures;
  const never = npv !== null && payback_years === null;
  return (
    <>
      <div className="columns">
        <Stat label="Cost of energy" value={format.number(lcoe_per_mwh, 2)} unit={`${currency}/MWh`} />
        <Stat label="Net present value" value={format.number(npv && npv / 1e6, 1)} unit={`M ${currency}`} />
        <Stat label="Rate of return" value={format.number(irr && 100 * irr, 1)} unit="%" />
        <Stat
          label="Payback, discounted"
          value={never ? "Never" : format.number(payback_years, 1)}
          unit={never ? "" : "years"}
        />
      </div>
      <Segmented label="Chart" options={VIEWS} value={view} onChange={setView} />
      {view === "breakdown" ? (
        <Breakdown figures={figures} currency={currency} />
      ) : (
        <CashFlow figures={figures} currency={currency} />
      )}
      <Disclosure summary={`Every item: ${format.money(figures.investment, currency)} invested`}>
        <Table<Item>
          label="Cost items"
          rows={Object.keys(WHEN).flatMap((phase) => figures.items.filter((item) => item.phase === phase))}
          columns={[
            { title: "Item", cell: (item) => item.name },
            { title: "Paid", cell: (item) => WHEN[item.phase] },
            { title: `M ${currency}`, numeric: true, cell: (item) => format.number(item.amount / 1e6, 2) },
          ]}
        />
      </Disclosure>
    </>
  );
}

function Breakdown({ figures, currency }: Props) {
  const items = figures.items.toSorted((one, other) => (other.per_mwh ?? 0) - (one.per_mwh ?? 0));
  if (figures.lcoe_per_mwh === null) return <p className="muted">A cost of energy needs a yield and finance.</p>;
  if (items.length === 0) return <p className="muted">Every price is zero.</p>;
  const colour = items.map(({ phase }) => (phase === "investment" ? COLOURS.accent : COLOURS.grey));
  return (
    <>
      <BarChart
        horizontal
        label="What each item adds to the cost of energy"
        unit={`${currency}/MWh`}
        height={50 + 20 * items.length}
        categories={items.map((item) => item.name)}
        series={[{ name: `${currency}/MWh`, values: items.map((item) => item.per_mwh ?? 0), colour }]}
      />
      <p className="hint">Grey items are paid during or after operation.</p>
    </>
  );
}

function CashFlow({ figures: { cash_flow: years }, currency }: Props) {
  if (years.length === 0) return <p className="muted">A cash flow needs a tariff. Give one under Finance.</p>;
  const totals = years.map((year) => year.discounted_total / 1e6);
  return (
    <BarChart
      label="Cash flow by year, and its discounted sum"
      unit={`M ${currency}`}
      categoryTitle="Year"
      height={230}
      categories={years.map(({ year }) => String(year))}
      series={[
        { name: "In the year", values: years.map(({ net }) => net / 1e6) },
        { name: "Discounted sum", values: totals, line: true, colour: seriesColour(1) },
      ]}
    />
  );
}
