import { Button, format, NumberField, Section, Select } from "../../../ui";
import { type Schemas, useSite } from "../../kit";
import { currencyOf } from "./money";

const USUAL = { discount_rate: 0.05, lifetime_years: 25 };
const PARTS = [1, 2, 3, 4, 6, 8, 12, 24].map((parts) => ({
  value: String(parts),
  label: parts === 1 ? "The same all day" : parts === 24 ? "By the hour" : `${parts} parts of ${24 / parts} hours`,
}));

export function FinanceSection() {
  const { study, canEdit, patch } = useSite();
  const { costs, finance, wind } = study;
  const disabled = !canEdit;
  if (!costs) return null;
  if (!finance) {
    const add = (
      <Button small disabled={disabled} onClick={() => patch({ finance: USUAL })}>
        Add finance
      </Button>
    );
    return (
      <Section title="Finance" actions={add}>
        <p className="muted">A discount rate and a lifetime turn the costs into a cost of energy.</p>
      </Section>
    );
  }

  const set = (change: Partial<Schemas["Finance"]>) => patch({ finance: { ...finance, ...change } });
  const { discount_rate, lifetime_years, tariff_per_mwh: tariff } = finance;
  const tariffs = Array.isArray(tariff) ? tariff : [tariff ?? 0];
  const price = { unit: `${currencyOf(study)}/MWh`, disabled };
  const hour = (part: number) => `${(24 * part) / tariffs.length}:00`;

  function divide(parts: number) {
    const divided = Array.from({ length: parts }, (_, at) => tariffs[Math.floor((at * tariffs.length) / parts)] ?? 0);
    void set({ tariff_per_mwh: parts === 1 ? divided[0] : divided });
  }

  const summary = `${format.percent(discount_rate, 2)}, ${format.count(lifetime_years, "year")}`;
  return (
    <Section title="Finance" actions={<span className="muted">{summary}</span>} folded>
      <div className="columns">
        <NumberField
          label="Discount rate"
          unit="%"
          scale={100}
          min={0}
          max={0.99}
          disabled={disabled}
          hint="Real, before tax."
          value={discount_rate}
          onChange={(value) => set({ discount_rate: value })}
        />
        <NumberField
          label="Lifetime"
          unit="years"
          integer
          min={1}
          max={100}
          disabled={disabled}
          value={lifetime_years}
          onChange={(value) => set({ lifetime_years: value })}
        />
        {!Array.isArray(tariff) && (
          <NumberField
            {...price}
            label="Tariff"
            value={tariff}
            onChange={(value) => set({ tariff_per_mwh: value })}
            onClear={() => set({ tariff_per_mwh: null })}
          />
        )}
        <Select
          label="By time of day"
          disabled={disabled}
          options={PARTS}
          value={String(tariffs.length)}
          onChange={(parts) => divide(Number(parts))}
        />
      </div>
      {Array.isArray(tariff) && (
        <>
          <div className="columns">
            {tariff.map((value, part) => (
              <NumberField
                key={part}
                {...price}
                label={`Tariff ${hour(part)} to ${hour(part + 1)}`}
                value={value}
                onChange={(typed) => set({ tariff_per_mwh: tariff.with(part, typed) })}
              />
            ))}
          </div>
          {!wind.slots?.length && <p className="hint">This wind has no times of day, so the mean tariff applies.</p>}
        </>
      )}
    </Section>
  );
}
