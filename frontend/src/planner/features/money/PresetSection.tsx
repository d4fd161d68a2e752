import { Await, Section, Select } from "../../../ui";
import { useSite } from "../../kit";
import { useCostPresets } from "./money";

const OWN = "";

export function PresetSection() {
  const { study, canEdit, patch } = useSite();
  const { costs, cables, site } = study;
  const presets = useCostPresets();

  function choose(name: string) {
    const preset = presets.data?.find((other) => other.name === name);
    if (!preset) return;
    // The rules for laying cables belong to the site, and stay.
    const { types, voltage_kv } = preset.cables ?? {};
    const offered = types ? { ...(cables ?? preset.cables), types, voltage_kv } : null;
    void patch({ costs: preset.costs, finance: preset.finance, cables: offered });
  }

  return (
    <Section title="Preset">
      <Await query={presets}>
        {(all) => {
          const current = all.find((preset) => JSON.stringify(preset.costs) === JSON.stringify(costs));
          const fitting = all.filter((preset) => preset.kind === site.kind || preset === current);
          const options = fitting.map(({ name, title }) => ({ value: name, label: title }));
          const own = { value: OWN, label: costs ? "Your own figures" : "Choose one…", disabled: true };
          const stated = costs && [costs.currency, costs.price_year].filter(Boolean).join(", at prices of ");
          return (
            <Select
              hideLabel
              label="Cost preset"
              disabled={!canEdit}
              value={current?.name ?? OWN}
              options={current ? options : [own, ...options]}
              onChange={choose}
              hint={costs ? `In ${stated}. ${costs.source ?? ""}` : "It fills in prices, finance and cables to edit."}
            />
          );
        }}
      </Await>
    </Section>
  );
}
