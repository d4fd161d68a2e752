import { NumberField } from "../../../ui";
import { useSite } from "../../kit";
import type { Item } from "./items";
import { currencyOf } from "./money";

interface Props {
  title: string;
  items: Partial<Record<string, Item>>;
  values: object;
  onChange: (change: Record<string, number>) => void;
}

/** A titled group of number fields, one for each item. */
export function ItemFields({ title, items, values, onChange }: Props) {
  const { study, canEdit } = useSite();
  return (
    <div className="stack" role="group" aria-label={title}>
      <h4>{title}</h4>
      <div className="columns">
        {Object.entries(items as Record<string, Item>).map(([key, [label, unit, min = 0, max]]) => (
          <NumberField
            key={key}
            label={label}
            min={min}
            max={max}
            {...(unit === "%" && { scale: 100, max: 1 })}
            integer={unit === ""}
            unit={unit.replace("¤", currencyOf(study))}
            disabled={!canEdit}
            value={(values as Record<string, number>)[key]}
            onChange={(value) => onChange({ [key]: value })}
            onClear={min === 0 ? () => onChange({ [key]: 0 }) : undefined}
          />
        ))}
      </div>
    </div>
  );
}
