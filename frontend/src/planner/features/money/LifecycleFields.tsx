import { MapPin } from "lucide-react";
import { usePickPoint } from "../../../map";
import { Button, Disclosure, format, NumberField, Select } from "../../../ui";
import type { Schemas } from "../../kit";
import { PointFields } from "../../PointFields";
import { ItemFields } from "./ItemFields";
import { FOUNDATION, VESSEL } from "./items";
import { useCostEdit } from "./money";

const FOUNDATION_TYPES = [
  { value: "cheapest", label: "The cheapest at each depth" },
  { value: "gravity", label: "Gravity base" },
  { value: "monopile", label: "Monopile" },
  { value: "jacket", label: "Jacket" },
] as const;

export function LifecycleFields({ costs }: { costs: Schemas["LifecycleCosts"] }) {
  const { set, disabled } = useCostEdit(costs);
  const pick = usePickPoint("Click where the port is.", ([x, y]) => set({ port: { x, y } }));
  const table = (key: "foundations" | "vessels", items: typeof FOUNDATION | typeof VESSEL) =>
    Object.entries(costs[key] ?? {}).map(([name, values]) => (
      <ItemFields
        key={name}
        title={format.words(name)}
        items={items}
        values={values}
        onChange={(change) => set({ [key]: { ...costs[key], [name]: { ...values, ...change } } })}
      />
    ));
  return (
    <>
      <Disclosure summary="Foundations">
        <Select
          label="Foundation type"
          disabled={disabled}
          options={FOUNDATION_TYPES}
          value={costs.foundation_type ?? "cheapest"}
          onChange={(foundation_type) => set({ foundation_type })}
        />
        {table("foundations", FOUNDATION)}
      </Disclosure>
      <Disclosure summary="Port and vessels">
        {costs.port ? (
          <PointFields point={costs.port} disabled={disabled} onChange={(port) => set({ port })} />
        ) : (
          <NumberField
            label="Distance to the port"
            unit="km"
            scale={0.001}
            min={0}
            max={5e6}
            disabled={disabled}
            value={costs.port_distance_m}
            onChange={(port_distance_m) => set({ port_distance_m })}
          />
        )}
        <div className="row">
          <Button small icon={MapPin} disabled={disabled} aria-pressed={pick.active} onClick={pick.toggle}>
            Pick the port on the map
          </Button>
          {costs.port && (
            <Button small variant="quiet" disabled={disabled} onClick={() => set({ port: null })}>
              Use a distance
            </Button>
          )}
        </div>
        {table("vessels", VESSEL)}
      </Disclosure>
    </>
  );
}
