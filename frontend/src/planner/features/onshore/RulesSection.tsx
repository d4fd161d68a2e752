import { Pencil, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { Assumed, Badge, Button, Checkbox, format, IconButton, Notice, NumberField, Section } from "../../../ui";
import { siteLink, useSite } from "../../kit";
import { RuleDialog } from "./RuleDialog";
import { excludes, formula, type Rule } from "./rules";
import { useRuleCosts, useRules } from "./state";

const NEW_RULE: Rule = { name: "", objects: "dwellings", assumption: true };

export function RulesSection() {
  const { study } = useSite();
  const { rules } = useRules();
  if (study.site.kind === "offshore" && !rules.length && !study.site.layers?.length) return null;
  return (
    <Section title="Rules and their sources" folded actions={<Badge>{rules.length}</Badge>}>
      <RuleList />
      <Limits />
    </Section>
  );
}

/** Before anyone optimises turbines into a village. */
export function NoRulesNotice() {
  const { site, study } = useSite();
  const { rules, preset } = useRules();
  const { kind, exclusions } = study.site;
  if (kind === "offshore" || study.crs === "local" || preset || rules.length || exclusions?.length) return null;
  return (
    <Notice tone="warning">
      Nothing keeps turbines away from homes and roads yet.{" "}
      <a href={siteLink(site.id, "site")}>Choose distance rules</a>
    </Notice>
  );
}

function RuleList() {
  const { canEdit } = useSite();
  const { rules, save } = useRules();
  const costs = useRuleCosts();
  const [edited, setEdited] = useState<number>();

  function effect(rule: Rule) {
    const cost = costs?.find(({ name }) => name === rule.name);
    return excludes(rule) ? cost && `excludes ${format.quantity(cost.excluded_ha, "ha")}` : "zone to check";
  }

  return (
    <>
      <ul className="list rules">
        {rules.map((rule, index) => (
          <li key={index}>
            <div className="grow">
              <strong>{rule.name}</strong> {rule.assumption && <Assumed />}
              <div>{[formula(rule), effect(rule)].filter(Boolean).join(" · ")}</div>
              <div className="hint">{rule.source}</div>
            </div>
            <IconButton
              icon={Pencil}
              label={`Edit the rule ${rule.name}`}
              disabled={!canEdit}
              onClick={() => setEdited(index)}
            />
            <IconButton
              icon={Trash2}
              label={`Delete the rule ${rule.name}`}
              disabled={!canEdit}
              onClick={() => save(rules.toSpliced(index, 1))}
            />
          </li>
        ))}
      </ul>
      <div className="row">
        <span className="hint grow">H is the tip height, D the rotor diameter.</span>
        <Button small icon={Plus} disabled={!canEdit} onClick={() => setEdited(rules.length)}>
          Add a rule
        </Button>
      </div>
      {edited !== undefined && (
        <RuleDialog index={edited} rule={rules[edited] ?? NEW_RULE} onClose={() => setEdited(undefined)} />
      )}
    </>
  );
}

const LIMITS = [
  { key: "min_patch_ha", label: "Smallest patch", unit: "ha", min: 0, max: 100_000 },
  { key: "max_tip_height_m", label: "Highest tip", unit: "m", min: 1, max: 2000 },
  { key: "min_mean_speed_ms", label: "Least wind at the hub", unit: "m/s", min: 0.1, max: 30 },
  { key: "grid_m", label: "Grid of the slider", unit: "m", min: 2, max: 500 },
] as const;

function Limits() {
  const { study, canEdit, patch } = useSite();
  return (
    <>
      <div className="columns">
        {LIMITS.map(({ key, ...field }) => (
          <NumberField
            key={key}
            {...field}
            placeholder="None"
            disabled={!canEdit}
            value={study.site[key] || null}
            onChange={(value) => patch({ site: { [key]: value } })}
            onClear={() => patch({ site: { [key]: null } })}
          />
        ))}
      </div>
      <Checkbox
        label="Keep the whole rotor inside"
        hint="Adds its radius to every setback, and keeps it off the boundary."
        disabled={!canEdit}
        checked={study.site.rotor_inside ?? false}
        onChange={(rotor_inside) => patch({ site: { rotor_inside } })}
      />
    </>
  );
}
