import { MapPin, PenTool, Ruler, Trash2, Undo2 } from "lucide-react";
import { useState } from "react";
import { usePickPoint } from "../../../map";
import { Badge, Button, Checkbox, format, IconButton, Section, Select, TextField } from "../../../ui";
import { type Schemas, useSite } from "../../kit";
import { useDrawing } from "../../outline/drawing";
import { RuleDialog } from "./RuleDialog";
import { useClassOptions, useRules } from "./state";
import { useVerdicts } from "./verdicts";

type Layer = Schemas["Layer"];

export function OwnSection() {
  const { layers = [], wind_areas = [], overruled = {}, kind } = useSite().study.site;
  const count = layers.length + wind_areas.length + Object.keys(overruled).length;
  if (kind === "offshore" && !count) return null;
  return (
    <Section title="Own layers and wind areas" folded actions={count > 0 && <Badge>{count}</Badge>}>
      {layers.map((layer, index) => (
        <LayerCard key={`${index} of ${layers.length}`} layer={layer} index={index} />
      ))}
      <Adding />
      {wind_areas.length > 0 && <WindAreas count={wind_areas.length} />}
      <Overruled />
    </Section>
  );
}

function Adding() {
  const { study, canEdit, patch } = useSite();
  const { layers = [], wind_areas = [] } = study.site;
  const pick = usePickPoint("Click where the object is, such as a nest or a house.", (coordinates) => {
    let number = 1;
    while (layers.some(({ name }) => name === `Point ${number}`)) number += 1;
    const layer: Layer = { name: `Point ${number}`, geometry: { type: "Point", coordinates }, private: true };
    void patch({ site: { layers: [...layers, layer] } });
  });
  const draw = useDrawing("wind area", (area) => patch({ site: { wind_areas: [...wind_areas, area] } }));
  return (
    <>
      <div className="row">
        <Button small icon={MapPin} disabled={!canEdit} aria-pressed={pick.active} onClick={pick.toggle}>
          Mark a point
        </Button>
        <Button small icon={PenTool} disabled={!canEdit} aria-pressed={draw.active} onClick={draw.toggle}>
          Draw a wind area
        </Button>
      </div>
      <p className="hint">Layers and designated wind areas can also be read from a GIS file.</p>
    </>
  );
}

function LayerCard({ layer, index }: { layer: Layer; index: number }) {
  const { study, canEdit, patch } = useSite();
  const { layers = [] } = study.site;
  const { rules } = useRules();
  const [isAdding, setAdding] = useState(false);
  const classes = [{ value: "" as const, label: "Nothing else" }, ...useClassOptions()];
  const own = rules.filter((rule) => rule.layer === layer.name);
  const disabled = !canEdit;

  /** Its rules follow it to a new name, and go with it. */
  function replace(next?: Layer) {
    const kept = rules.flatMap((rule) => (own.includes(rule) ? (next ? { ...rule, layer: next.name } : []) : rule));
    const changed = next ? layers.with(index, next) : layers.toSpliced(index, 1);
    void patch({ site: { layers: changed, ...(own.length > 0 && { rules: kept }) } });
  }

  return (
    <div className="card stack" role="group" aria-label={`Layer ${layer.name}`}>
      <div className="columns">
        <TextField
          label="Layer"
          maxLength={200}
          disabled={disabled}
          value={layer.name}
          onChange={(name) => name.trim() && replace({ ...layer, name: name.trim() })}
        />
        <Select
          label="Counts as"
          disabled={disabled}
          options={classes}
          value={layer.counts_as ?? ""}
          onChange={(name) => replace({ ...layer, counts_as: name || null })}
        />
      </div>
      <Checkbox
        label="Private: never shown to residents"
        disabled={disabled}
        checked={layer.private ?? true}
        onChange={(isPrivate) => replace({ ...layer, private: isPrivate })}
      />
      <div className="row">
        <span className="muted grow">{own.length ? format.count(own.length, "rule") : "No rule yet"}</span>
        <Button small icon={Ruler} disabled={disabled} onClick={() => setAdding(true)}>
          Add a rule
        </Button>
        <IconButton
          icon={Trash2}
          label="Delete the layer and its rules"
          disabled={disabled}
          onClick={() => replace()}
        />
      </div>
      {isAdding && (
        <RuleDialog
          index={rules.length}
          rule={{ name: layer.name, layer: layer.name }}
          onClose={() => setAdding(false)}
        />
      )}
    </div>
  );
}

function WindAreas({ count }: { count: number }) {
  const { study, canEdit, patch } = useSite();
  return (
    <div className="card stack">
      <div className="row">
        <strong className="grow">{format.count(count, "designated wind area")}</strong>
        <IconButton
          icon={Trash2}
          label="Delete the designated wind areas"
          disabled={!canEdit}
          onClick={() => patch({ site: { wind_areas: [], wind_areas_only: false } })}
        />
      </div>
      <Checkbox
        label="Land outside is closed"
        disabled={!canEdit}
        checked={study.site.wind_areas_only ?? false}
        onChange={(wind_areas_only) => patch({ site: { wind_areas_only } })}
      />
    </div>
  );
}

function Overruled() {
  const { canEdit } = useSite();
  const { verdicts, give } = useVerdicts();
  const classes = useClassOptions();
  if (!Object.keys(verdicts).length) return null;
  return (
    <ul className="list" aria-label="Overruled objects">
      {Object.entries(verdicts).map(([id, verdict]) => (
        <li key={id}>
          <span className="grow">{id}</span>
          <span className="muted">{classes.find(({ value }) => value === verdict)?.label ?? "Ignored"}</span>
          <IconButton icon={Undo2} label={`Take ${id} as mapped`} disabled={!canEdit} onClick={() => give(id)} />
        </li>
      ))}
    </ul>
  );
}
