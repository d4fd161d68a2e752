import { NumberField, Section, Select } from "../../../ui";
import { type Study, useSite } from "../../kit";

const LAWS = [
  { value: "exponent", label: "Power law" },
  { value: "roughness", label: "Log law" },
] as const;
const NORTHS = [
  { value: "geographic", label: "True north" },
  { value: "grid", label: "Grid north" },
] as const;
/** As the server assumes them. */
const USUAL = {
  onshore: { exponent: 0.16, roughnessM: 0.05, turbulence: 0.12 },
  offshore: { exponent: 0.11, roughnessM: 0.0002, turbulence: 0.07 },
};
const STANDARD_AIR_KG_M3 = 1.225;

export function AtmosphereSection() {
  const { study, canEdit, patch } = useSite();
  const { wind } = study;
  const usual = USUAL[study.site.kind ?? "onshore"];
  const change = (keys: Partial<Study["wind"]>) => void patch({ wind: { ...wind, ...keys } });
  const roughnessM = wind.shear?.roughness_m;
  const shear = { disabled: !canEdit, assumed: !wind.shear || wind.assumed, onClear: () => change({ shear: null }) };
  return (
    <Section title="Shear, turbulence and air">
      <div className="columns">
        <Select
          label="Growth with height"
          options={LAWS}
          value={roughnessM ? "roughness" : "exponent"}
          disabled={!canEdit}
          onChange={(law) =>
            change({ shear: law === "exponent" ? { exponent: usual.exponent } : { roughness_m: usual.roughnessM } })
          }
        />
        {roughnessM ? (
          <NumberField
            key="roughness"
            label="Roughness"
            unit="m"
            min={0.00001}
            max={5}
            value={roughnessM}
            onChange={(roughness_m) => change({ shear: { roughness_m } })}
            {...shear}
          />
        ) : (
          <NumberField
            key="exponent"
            label="Exponent"
            min={-0.5}
            max={1}
            value={wind.shear?.exponent ?? usual.exponent}
            onChange={(exponent) => change({ shear: { exponent } })}
            {...shear}
          />
        )}
      </div>
      <p className="hint">
        {roughnessM
          ? "Sea 0.0002 m, open fields 0.03 m, hedges 0.1 m, villages and woods 0.4 m."
          : "Sea 0.11, open land 0.16, woods and villages 0.28, cities 0.40."}
      </p>
      <div className="columns">
        <NumberField
          label="Turbulence"
          unit="%"
          scale={100}
          min={0}
          max={1}
          value={wind.turbulence_intensity ?? usual.turbulence}
          assumed={wind.turbulence_intensity == null || wind.assumed}
          disabled={!canEdit}
          onChange={(turbulence_intensity) => change({ turbulence_intensity })}
          onClear={() => change({ turbulence_intensity: null })}
        />
        <NumberField
          label="Air density"
          unit="kg/m³"
          min={0.6}
          max={1.6}
          value={wind.air_density_kg_m3 ?? STANDARD_AIR_KG_M3}
          assumed={wind.air_density_kg_m3 == null}
          disabled={!canEdit}
          onChange={(air_density_kg_m3) => change({ air_density_kg_m3 })}
          onClear={() => change({ air_density_kg_m3: null })}
        />
        <NumberField
          label="Height of the wind"
          unit="m"
          min={1}
          max={1000}
          value={wind.height_m}
          disabled={!canEdit}
          onChange={(height_m) => change({ height_m })}
        />
        <Select
          label="Directions from"
          options={NORTHS}
          value={wind.north ?? "geographic"}
          disabled={!canEdit}
          onChange={(north) => change({ north })}
        />
      </div>
    </Section>
  );
}
