import { MapPinPlus, TriangleAlert } from "lucide-react";
import { useDeferredValue } from "react";
import { Badge, Button, format, Notice, Section } from "../../../ui";
import { useEvaluation } from "../../kit";
import { useSceneState } from "../../session/hooks";
import { useAddTool, useTurbineEditing } from "./editing";

const MOST_LISTED = 6;

export function TurbinesSection() {
  const { turbines, mayEdit } = useTurbineEditing();
  const add = useAddTool();
  const button = (
    <Button small icon={MapPinPlus} disabled={!mayEdit} aria-pressed={add.active} onClick={add.toggle}>
      Add
    </Button>
  );
  return (
    <Section title="By hand" actions={button}>
      <p className="muted">
        {turbines.length
          ? "Drag a turbine and the yield follows. Click one to lock or delete it; hold Shift to select several."
          : "Add turbines one by one on the map, or let Optimise fill the site."}
      </p>
    </Section>
  );
}

export function RulesSection() {
  const evaluation = useDeferredValue(useEvaluation().data);
  const { reveal } = useTurbineEditing();
  const violations = evaluation?.violations ?? [];
  if (!violations.length) return null;
  return (
    <Section title="Broken rules" actions={<Badge tone="danger">{format.number(violations.length)}</Badge>}>
      <div>
        {violations.slice(0, MOST_LISTED).map(({ message, turbines }, index) => (
          <button key={index} className="violation" onClick={() => reveal(turbines)}>
            <TriangleAlert size={15} className="bad" />
            {message}
          </button>
        ))}
      </div>
      {violations.length > MOST_LISTED && (
        <p className="hint">
          And {format.number(violations.length - MOST_LISTED)} more. Optimise finds a layout that keeps every rule.
        </p>
      )}
    </Section>
  );
}

export function WarningsSection() {
  const warnings = useSceneState(({ evaluation }) => evaluation?.warnings ?? []);
  if (!warnings.length) return null;
  return (
    <Section title="Things to check" actions={<Badge tone="warning">{warnings.length}</Badge>} folded>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {format.plainly(warning)}
        </Notice>
      ))}
    </Section>
  );
}
