import { Trash2 } from "lucide-react";
import { Badge, Button, format, IconButton, Section, toastError } from "../../../ui";
import { useLayout, useSite } from "../../kit";
import { showType, useTypeNames } from "./state";
import { without } from "./types";
import { usePlacing } from "./usePlacing";

/** Shown once a site has several types. */
export function TypesSection() {
  const { study, canEdit, patch } = useSite();
  const { layout, layouts } = useLayout();
  const { names, placed, shown } = useTypeNames();
  const place = usePlacing();
  if (names.length < 2) return null;
  return (
    <Section title="Types of this site">
      <ul className="list turbine-types">
        {Object.entries(study.turbine_types).map(([name, type]) => {
          const count = layout.turbines.filter((turbine) => turbine.type === name).length;
          const user = layouts.find(({ turbines }) => turbines.some((turbine) => turbine.type === name));
          return (
            <li key={name} aria-current={name === shown}>
              <button className="grow" onClick={() => showType(name)}>
                <strong className="truncate">{name}</strong>
                <span className="hint">{count || !user ? format.count(count, "turbine") : `In ${user.name}`}</span>
              </button>
              {name === placed ? (
                <Badge tone="good">placed</Badge>
              ) : (
                <Button
                  small
                  aria-label={`Use ${name} for this layout`}
                  disabled={!canEdit}
                  onClick={() => place(name, type).catch(toastError)}
                >
                  Use
                </Button>
              )}
              <IconButton
                icon={Trash2}
                label={user ? `${name} cannot be removed while a layout has it` : `Remove ${name}`}
                disabled={!canEdit || Boolean(user)}
                onClick={() => patch({ turbine_types: without(study.turbine_types, name) })}
              />
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
