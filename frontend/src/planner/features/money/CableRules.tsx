import { Spline, Trash2 } from "lucide-react";
import { Button, Checkbox, IconButton, NumberField, Section, Select } from "../../../ui";
import { useSite } from "../../kit";
import { type Cables, useCableEdit } from "./money";
import { useLineDrawing } from "./drawing";

const METHODS = [
  { value: "hybrid", label: "Hybrid (recommended)" },
  { value: "esau-williams", label: "Esau-Williams (branches)" },
  { value: "pos", label: "Planar Open Savings (strings)" },
] as const;

export function CableRulesSection() {
  const { cables } = useSite().study;
  if (!cables) return null;
  return (
    <Section title="Rules for cables" folded>
      <CableRules cables={cables} />
      <Pipelines cables={cables} />
    </Section>
  );
}

function CableRules({ cables }: { cables: Cables }) {
  const { substations } = useSite().study.site;
  const { set, disabled } = useCableEdit(cables);
  const limit = (key: "max_feeders" | "max_connections" | "substation_count", min: number, max: number) => ({
    ...{ integer: true, min, max, disabled, value: cables[key] },
    onChange: (value: number) => set({ [key]: value }),
    onClear: () => set({ [key]: null }),
  });
  return (
    <>
      <Select
        label="Quick design"
        disabled={disabled}
        options={METHODS}
        value={cables.method ?? "hybrid"}
        onChange={(method) => set({ method, kept: [] })}
        hint={cables.kept?.length ? "Changing it discards the best designs found so far." : undefined}
      />
      <div className="columns">
        <NumberField label="Feeders per substation" placeholder="No limit" {...limit("max_feeders", 1, 2000)} />
        <NumberField label="Cables per turbine" placeholder="No limit" {...limit("max_connections", 2, 20)} />
        {!substations?.length && (
          <NumberField
            label="Substations to place"
            placeholder="As few as will do"
            {...limit("substation_count", 1, 50)}
          />
        )}
      </div>
      <Checkbox
        label="Go round exclusions"
        disabled={disabled}
        checked={cables.avoid_exclusions ?? true}
        onChange={(avoid_exclusions) => set({ avoid_exclusions })}
      />
    </>
  );
}

function Pipelines({ cables }: { cables: Cables }) {
  const { set, disabled, currency } = useCableEdit(cables);
  const { pipelines = [] } = cables;
  const tool = useLineDrawing((coordinates) => set({ pipelines: [...pipelines, { type: "LineString", coordinates }] }));
  return (
    <>
      {pipelines.map((_, index) => (
        <div key={index} className="row">
          <span className="grow">Pipeline {index + 1}</span>
          <IconButton
            icon={Trash2}
            label={`Delete pipeline ${index + 1}`}
            disabled={disabled}
            onClick={() => set({ pipelines: pipelines.toSpliced(index, 1) })}
          />
        </div>
      ))}
      {pipelines.length > 0 && (
        <NumberField
          label="Each crossing"
          unit={currency}
          min={0}
          disabled={disabled}
          value={cables.crossing_cost}
          onChange={(crossing_cost) => set({ crossing_cost })}
        />
      )}
      <Button icon={Spline} disabled={disabled} aria-pressed={tool.active} onClick={tool.toggle}>
        Draw a pipeline
      </Button>
    </>
  );
}
