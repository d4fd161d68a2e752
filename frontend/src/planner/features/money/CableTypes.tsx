import { Plus, Trash2 } from "lucide-react";
import { Button, IconButton, NumberField, Section, Swatch } from "../../../ui";
import { useSite } from "../../kit";
import { cableColour } from "./look";
import { type Cables, cableTitle, type CableType, useCableEdit } from "./money";

const MOST_TYPES = 20;

export function CableTypesSection() {
  const { cables } = useSite().study;
  if (!cables) return null;
  return (
    <Section title="Cable types" actions={<span className="muted">{cables.voltage_kv} kV</span>} folded>
      <CableTypes cables={cables} />
    </Section>
  );
}

function CableTypes({ cables }: { cables: Cables }) {
  const { patch } = useSite();
  const { set, disabled, currency } = useCableEdit(cables);
  const { types } = cables;
  const edit = (index: number, cable: CableType) => set({ types: types.with(index, cable) });
  const remove = (index: number) =>
    types.length > 1 ? set({ types: types.toSpliced(index, 1) }) : patch({ cables: null });
  const larger = (key: "capacity_mw" | "cost_per_m") => Math.ceil(1.4 * Math.max(...types.map((cable) => cable[key])));
  return (
    <>
      {types.map((cable, index) => (
        <div key={`${index} of ${types.length}`} className="stack" role="group" aria-label={`Cable type ${index + 1}`}>
          <div className="row">
            <Swatch colour={cableColour(index)} />
            <strong className="grow truncate">{cableTitle(cable)}</strong>
            <IconButton
              icon={Trash2}
              label={`Delete cable type ${index + 1}`}
              disabled={disabled}
              onClick={() => remove(index)}
            />
          </div>
          <div className="columns">
            <NumberField
              label="Capacity"
              unit="MW"
              min={0.001}
              max={1e6}
              disabled={disabled}
              value={cable.capacity_mw}
              onChange={(capacity_mw) => edit(index, { ...cable, capacity_mw })}
            />
            <NumberField
              label="Price"
              unit={`${currency}/m`}
              min={0}
              disabled={disabled}
              value={cable.cost_per_m}
              onChange={(cost_per_m) => edit(index, { ...cable, cost_per_m })}
            />
            <NumberField
              label="Resistance"
              unit="Ω/km"
              min={0}
              max={100}
              placeholder="Estimated"
              disabled={disabled}
              value={cable.resistance_ohm_per_km}
              onChange={(resistance_ohm_per_km) => edit(index, { ...cable, resistance_ohm_per_km })}
              onClear={() => edit(index, { ...cable, resistance_ohm_per_km: null })}
            />
            <NumberField
              label="Capacitance"
              unit="µF/km"
              min={0}
              max={100}
              disabled={disabled}
              value={cable.capacitance_uf_per_km}
              onChange={(capacitance_uf_per_km) => edit(index, { ...cable, capacitance_uf_per_km })}
            />
          </div>
        </div>
      ))}
      <Button
        icon={Plus}
        disabled={disabled || types.length >= MOST_TYPES}
        onClick={() =>
          set({ types: [...types, { capacity_mw: larger("capacity_mw"), cost_per_m: larger("cost_per_m") }] })
        }
      >
        Add a cable type
      </Button>
      <div className="columns">
        <NumberField
          label="Voltage"
          unit="kV"
          min={0.1}
          max={1000}
          disabled={disabled}
          value={cables.voltage_kv}
          onChange={(voltage_kv) => set({ voltage_kv })}
        />
        <NumberField
          label="Frequency"
          unit="Hz"
          min={0}
          max={100}
          disabled={disabled}
          value={cables.frequency_hz}
          onChange={(frequency_hz) => set({ frequency_hz })}
        />
      </div>
    </>
  );
}
