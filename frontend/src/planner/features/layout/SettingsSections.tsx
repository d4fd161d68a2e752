import { Assumed, NumberField, Section, Segmented, Select } from "../../../ui";
import { type Schemas, useSite } from "../../kit";

type Wake = NonNullable<Schemas["Model"]["wake"]>;

const DEFAULT_MINIMUM_D = 2;
const SHAPES = [
  { value: "circle", label: "Same all round" },
  { value: "ellipse", label: "Wider downwind" },
] as const;
const WAKES: Record<Wake, string> = {
  park: "PARK (Jensen)",
  "modified-park": "Modified PARK",
  "binary-park": "Binary PARK",
  larsen: "Larsen",
  gaussian: "Gaussian",
  iea37: "IEA 37 Gaussian",
};

export function SpacingSection() {
  const { site, study, canEdit, patch } = useSite();
  const { spacing = {} } = study;
  const { along_d, across_d, direction_deg } = spacing;
  const least = spacing.minimum_d ?? across_d ?? DEFAULT_MINIMUM_D;
  const set = (change: Schemas["Spacing"]) => patch({ spacing: { ...spacing, ...change } });
  const diameters = { unit: "D", min: 0.5, max: 50, disabled: !canEdit };
  const summary = site.assumed.includes("spacing") ? (
    <Assumed />
  ) : (
    <span className="muted">{along_d ? `${along_d} × ${across_d}` : least} D</span>
  );
  return (
    <Section title="Spacing" actions={summary} folded>
      <Segmented
        label="Shape of the spacing rule"
        options={SHAPES}
        disabled={!canEdit}
        value={along_d ? "ellipse" : "circle"}
        onChange={(shape) =>
          patch({
            spacing: shape === "circle" ? { minimum_d: least } : { along_d: Math.min(least + 2, 50), across_d: least },
          })
        }
      />
      {along_d ? (
        <>
          <div className="columns">
            <NumberField
              {...diameters}
              label="Along the wind"
              value={along_d}
              onChange={(value) => set({ along_d: value })}
            />
            <NumberField
              {...diameters}
              label="Across the wind"
              value={across_d}
              onChange={(value) => set({ across_d: value })}
            />
          </div>
          <NumberField
            label="Wind direction"
            unit="°"
            min={0}
            max={360}
            placeholder="The most frequent"
            disabled={!canEdit}
            value={direction_deg}
            onChange={(value) => set({ direction_deg: value })}
            onClear={() => set({ direction_deg: null })}
          />
        </>
      ) : (
        <NumberField
          {...diameters}
          label="Least distance"
          value={least}
          onChange={(value) => set({ minimum_d: value })}
        />
      )}
      <p className="hint">D is the diameter of the larger rotor of each pair.</p>
    </Section>
  );
}

export function ModelSection() {
  const { site, study, canEdit, patch } = useSite();
  const { model = {} } = study;
  const { wake = "park", directions } = model;
  const set = (change: Schemas["Model"]) => patch({ model: { ...model, ...change } });
  const disabled = !canEdit;
  const summary = site.assumed.includes("model") ? <Assumed /> : <span className="muted">{WAKES[wake]}</span>;
  return (
    <Section title="Wake model" actions={summary} folded>
      <Select
        label="Model"
        disabled={disabled}
        value={wake}
        options={Object.entries(WAKES).map(([value, label]) => ({ value: value as Wake, label }))}
        onChange={(value) => set({ wake: value, wake_decay: null, wake_length_d: null })}
      />
      <div className="columns">
        {wake !== "iea37" && wake !== "larsen" && (
          <NumberField
            label="Wake decay"
            placeholder="Automatic"
            max={0.5}
            disabled={disabled}
            value={model.wake_decay}
            onChange={(value) => set({ wake_decay: value })}
            onClear={() => set({ wake_decay: null })}
          />
        )}
        {wake === "binary-park" && (
          <NumberField
            label="Wake length"
            unit="D"
            placeholder="Automatic"
            disabled={disabled}
            value={model.wake_length_d}
            onChange={(value) => set({ wake_length_d: value })}
            onClear={() => set({ wake_length_d: null })}
          />
        )}
        <NumberField
          label="Wind directions"
          integer
          min={1}
          max={1440}
          placeholder="As in the wind data"
          disabled={disabled}
          value={directions === "as_given" ? null : directions}
          onChange={(value) => set({ directions: value })}
          onClear={() => set({ directions: "as_given" })}
        />
        <NumberField
          label="Hours a year"
          unit="h"
          min={1}
          max={8784}
          disabled={disabled}
          value={model.hours_per_year}
          onChange={(value) => set({ hours_per_year: value })}
        />
      </div>
    </Section>
  );
}
