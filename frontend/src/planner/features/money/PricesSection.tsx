import { Checkbox, Disclosure, NumberField, Section, TextField } from "../../../ui";
import { useSite } from "../../kit";
import { ItemFields } from "./ItemFields";
import { ITEMISED, LIFECYCLE, NREL } from "./items";
import { LifecycleFields } from "./LifecycleFields";
import { type Costs, useCostEdit } from "./money";

const MODELS = {
  itemised: { title: "Itemised", groups: ITEMISED },
  nrel: { title: "NREL scaling", groups: NREL },
  lifecycle: { title: "Lifecycle", groups: LIFECYCLE },
};

export function PricesSection() {
  const { costs } = useSite().study;
  if (!costs) return null;
  return (
    <Section title="Prices" actions={<span className="muted">{MODELS[costs.model].title}</span>} folded>
      <Prices costs={costs} />
    </Section>
  );
}

function Prices({ costs }: { costs: Costs }) {
  const { set, disabled, currency } = useCostEdit(costs);
  return (
    <>
      {Object.entries(MODELS[costs.model].groups).map(([title, items]) => (
        <ItemFields key={title} title={title} items={items} values={costs} onChange={set} />
      ))}
      {costs.model === "lifecycle" && <LifecycleFields costs={costs} />}
      <Disclosure summary="Quotes for turbines">
        <Quotes costs={costs} />
      </Disclosure>
      <Disclosure summary="Currency and source">
        <div className="columns">
          <TextField
            label="Currency"
            maxLength={10}
            disabled={disabled}
            value={currency}
            hint="A label. No price is converted."
            onChange={(typed) => typed.trim() && set({ currency: typed.trim() })}
          />
          <NumberField
            label="Price year"
            integer
            min={1900}
            max={2200}
            disabled={disabled}
            value={costs.price_year}
            onChange={(price_year) => set({ price_year })}
            onClear={() => set({ price_year: null })}
          />
        </div>
        <TextField
          multiline
          label="Source"
          disabled={disabled}
          value={costs.source ?? ""}
          onChange={(source) => set({ source: source || null })}
        />
        <Checkbox
          label="These prices are assumptions"
          disabled={disabled}
          checked={costs.assumed ?? false}
          onChange={(assumed) => set({ assumed })}
        />
      </Disclosure>
    </>
  );
}

/** A price for each turbine type on each of its towers. */
function Quotes({ costs }: { costs: Costs }) {
  const { set, disabled, currency } = useCostEdit(costs);
  const { turbine_types } = useSite().study;
  const quotes = costs.turbine_prices ?? [];
  const offered = Object.entries(turbine_types).flatMap(([type, { hub_height_m, hub_heights_m = [] }]) =>
    [hub_height_m, ...hub_heights_m].map((height) => ({ type, hub_height_m: height })),
  );
  const labelOf = ({ type, hub_height_m }: { type: string; hub_height_m?: number | null }) =>
    `${type} at ${hub_height_m ? `${hub_height_m} m` : "any height"}`;
  const rows = new Map([...offered, ...quotes].map((row) => [labelOf(row), row]));
  return [...rows].map(([label, row]) => {
    const others = quotes.filter((quote) => labelOf(quote) !== label);
    return (
      <NumberField
        key={label}
        label={label}
        disabled={disabled}
        min={0}
        unit={currency}
        placeholder="By the prices above"
        value={quotes.find((quote) => labelOf(quote) === label)?.price}
        onChange={(price) => set({ turbine_prices: [...others, { ...row, price }] })}
        onClear={() => set({ turbine_prices: others })}
      />
    );
  });
}
