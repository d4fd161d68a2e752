import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Button, Checkbox, Dialog, Failed, format, NumberField, Segmented, Select, TextField } from "../../../ui";
import { useSite } from "../../kit";
import { type ObjectClass, parseTags, type Rule, setbackM, tagsText } from "./rules";
import { useAreaQuestion, useClassOptions, useRules } from "./state";

const LAYER = "layer:";
const EFFECTS = [
  { value: "exclude", label: "Excludes land" },
  { value: "check", label: "Zone to check" },
] as const;
const TERMS = [
  { key: "distance_m", label: "Distance", unit: "m", max: 20_000 },
  { key: "times_h", label: "plus tip heights", unit: "H", max: 30 },
  { key: "times_d", label: "plus rotors", unit: "D", max: 30 },
] as const;

/** Edits the rule at `index`, or adds one where that is past the last. */
export function RuleDialog({ index, rule, onClose }: { index: number; rule: Rule; onClose: () => void }) {
  const { study, patchOrThrow } = useSite();
  const { rules } = useRules();
  const { size, type } = useAreaQuestion();
  const [draft, setDraft] = useState(rule);
  const [subject, setSubject] = useState(rule.layer ? LAYER + rule.layer : (rule.objects ?? "tags"));
  const [tags, setTags] = useState(tagsText(rule.tags ?? {}));
  const change = (keys: Partial<Rule>) => setDraft((before) => ({ ...before, ...keys }));
  const subjects = [
    ...(study.site.layers ?? []).map(({ name }) => ({ value: LAYER + name, label: `Layer: ${name}` })),
    ...useClassOptions(),
    { value: "tags", label: "Objects with certain tags" },
  ];
  const save = useMutation({
    mutationFn() {
      const layer = subject.startsWith(LAYER) ? subject.slice(LAYER.length) : null;
      const name = draft.name.trim() || (layer ?? subjects.find(({ value }) => value === subject)?.label ?? "");
      const objects = layer || subject === "tags" ? null : (subject as ObjectClass);
      const done = { ...draft, name, layer, objects, tags: subject === "tags" ? parseTags(tags) : null };
      return patchOrThrow({ site: { rules: rules.toSpliced(index, 1, done) } });
    },
    onSuccess: onClose,
  });
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" busy={save.isPending} onClick={() => save.mutate()}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog title={index < rules.length ? "Edit the rule" : "Add a rule"} onClose={onClose} actions={actions}>
      <TextField label="Name" live maxLength={200} value={draft.name} onChange={(name) => change({ name })} />
      <Select label="Keep away from" value={subject} options={subjects} onChange={setSubject} />
      {subject === "tags" && (
        <TextField
          label="OpenStreetMap tags"
          live
          placeholder="building=*, natural=wetland"
          hint="Any of them will do. A tag that no class uses needs the map objects loaded again."
          value={tags}
          onChange={setTags}
        />
      )}
      <div className="columns setback-terms">
        {TERMS.map(({ key, ...field }) => (
          <NumberField
            key={key}
            {...field}
            min={0}
            value={draft[key] ?? 0}
            onChange={(value) => change({ [key]: value })}
            onClear={() => change({ [key]: 0 })}
          />
        ))}
      </div>
      <p className="hint">
        That is {format.quantity(setbackM(draft, size), "m")} from the tower of {type}.
      </p>
      <Segmented
        label="Effect"
        options={EFFECTS}
        value={draft.effect ?? "exclude"}
        onChange={(effect) => change({ effect })}
      />
      <TextField
        label="Source"
        live
        value={draft.source ?? ""}
        onChange={(source) => change({ source: source || null })}
      />
      <Checkbox
        label="A planning assumption, and not law"
        checked={draft.assumption ?? false}
        onChange={(assumption) => change({ assumption })}
      />
      <Checkbox
        label="Does not apply inside designated wind areas"
        checked={draft.waived_in_wind_areas ?? false}
        onChange={(waived_in_wind_areas) => change({ waived_in_wind_areas })}
      />
      <Failed error={save.error} />
    </Dialog>
  );
}
