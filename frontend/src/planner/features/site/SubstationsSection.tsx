import { Plus, Trash2 } from "lucide-react";
import { usePickPoint } from "../../../map";
import { Button, IconButton, Section } from "../../../ui";
import { useSite } from "../../kit";
import { PointFields } from "../../PointFields";

export function SubstationsSection() {
  const { study, canEdit, patch } = useSite();
  const { substations = [] } = study.site;
  const save = (changed: typeof substations) => patch({ site: { substations: changed } });
  const pick = usePickPoint("Click where the substation is to stand.", ([x, y]) => save([...substations, { x, y }]));
  const add = canEdit && (
    <Button small icon={Plus} aria-label="Add a substation" aria-pressed={pick.active} onClick={pick.toggle}>
      Add
    </Button>
  );
  return (
    <Section title="Substations" actions={add}>
      {substations.length === 0 && (
        <p className="muted">Where the cables end. Without one, a place is chosen for you.</p>
      )}
      {substations.map((point, index) => (
        <div
          key={`${index} of ${substations.length}`}
          className="substation-row"
          role="group"
          aria-label={`Substation ${index + 1}`}
        >
          <PointFields point={point} disabled={!canEdit} onChange={(moved) => save(substations.with(index, moved))} />
          <IconButton
            icon={Trash2}
            label={`Delete substation ${index + 1}`}
            disabled={!canEdit}
            onClick={() => save(substations.toSpliced(index, 1))}
          />
        </div>
      ))}
    </Section>
  );
}
