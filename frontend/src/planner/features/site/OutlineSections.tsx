import { PenTool, Plus, Spline, Trash2 } from "lucide-react";
import { useMemo, useState } from "react";
import { stopTool, useMap } from "../../../map";
import { Badge, Button, format, IconButton, Notice, Section } from "../../../ui";
import { useSite } from "../../kit";
import { areaOf, hectares, partsOf, placesOf, plainRefusal } from "../../outline/area";
import { useDrawing } from "../../outline/drawing";
import { fit } from "../../outline/fit";
import { useOutlines } from "./outlines";

const FIRST_ROWS = 5;

function Refusal({ message }: { message: string | undefined }) {
  const discard = (
    <Button small onClick={stopTool}>
      Discard the change
    </Button>
  );
  return (
    message && (
      <Notice tone="danger" action={discard}>
        Not saved. {plainRefusal(message)}
      </Notice>
    )
  );
}

export function BoundarySection() {
  const { projection } = useMap();
  const { canEdit } = useSite();
  const { boundary, target, refusal, edit, save } = useOutlines();
  const parts = partsOf(boundary);
  const redraw = useDrawing("boundary", (area) => save("boundary", area));
  const extend = useDrawing("part", (area) => save("boundary", areaOf([...parts, ...partsOf(area)])));
  const size = useMemo(() => hectares(boundary, projection), [boundary, projection]);
  const isEditing = target === "boundary";
  const summary = format.quantity(size, "ha") + (parts.length > 1 ? ` in ${parts.length} parts` : "");
  return (
    <Section title="Boundary" actions={<Badge>{summary}</Badge>}>
      {canEdit && (
        <div className="row">
          <Button
            small
            className="grow"
            icon={Spline}
            aria-pressed={isEditing}
            onClick={isEditing ? stopTool : () => edit("boundary")}
          >
            Edit corners
          </Button>
          <Button small icon={PenTool} aria-pressed={redraw.active} onClick={redraw.toggle}>
            Redraw
          </Button>
          <Button small icon={Plus} aria-pressed={extend.active} onClick={extend.toggle}>
            Add part
          </Button>
        </div>
      )}
      {isEditing && <Refusal message={refusal} />}
    </Section>
  );
}

export function ExclusionsSection() {
  const { map, projection } = useMap();
  const { canEdit, patch } = useSite();
  const { exclusions, target, refusal, edit, save } = useOutlines();
  const [limit, setLimit] = useState(FIRST_ROWS);
  const draw = useDrawing("exclusion", (area) => save(exclusions.length, area));

  function keep(kept: typeof exclusions) {
    stopTool();
    void patch({ site: { exclusions: kept } });
  }

  const add = canEdit && (
    <Button small icon={PenTool} aria-label="Draw an exclusion" aria-pressed={draw.active} onClick={draw.toggle}>
      Draw
    </Button>
  );
  return (
    <Section title="Exclusions" actions={add}>
      {typeof target === "number" && <Refusal message={refusal} />}
      {exclusions.length === 0 ? (
        <p className="muted">Areas that turbines must keep out of. None yet.</p>
      ) : (
        <ul className="list">
          {exclusions.slice(0, limit).map((area, index) => (
            <li key={index}>
              <span className="grow">Exclusion {index + 1}</span>
              <span className="muted">{format.quantity(hectares(area, projection), "ha", 1)}</span>
              <IconButton
                icon={Spline}
                label={`Edit the corners of exclusion ${index + 1}`}
                disabled={!canEdit}
                aria-pressed={target === index}
                onClick={() => {
                  if (target === index) return stopTool();
                  const places = placesOf(area, projection).flat(2);
                  if (!places.some((place) => map.getBounds().contains(place))) fit(map, places);
                  edit(index);
                }}
              />
              <IconButton
                icon={Trash2}
                label={`Delete exclusion ${index + 1}`}
                disabled={!canEdit}
                onClick={() => keep(exclusions.toSpliced(index, 1))}
              />
            </li>
          ))}
        </ul>
      )}
      {exclusions.length > FIRST_ROWS && (
        <div className="row">
          {exclusions.length > limit && (
            <Button small variant="quiet" onClick={() => setLimit(limit + 100)}>
              Show more of {format.number(exclusions.length)}
            </Button>
          )}
          <Button small variant="danger" disabled={!canEdit} onClick={() => keep([])}>
            Delete all
          </Button>
        </div>
      )}
    </Section>
  );
}
