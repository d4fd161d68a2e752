import { Trash2 } from "lucide-react";
import { useState } from "react";
import { Button, Checkbox, Dialog, Failed, IconButton, NumberField, Section } from "../../../ui";
import { useSite } from "../../kit";
import { type GridKey, GRIDS, useGridView, useSiteGrid } from "./GridLayer";

const STARTER_DEPTH_M = 30;

/** The site's water depth at sea, and on land its ground heights, once it has some. */
export function GridSection() {
  const { site, study, canEdit, patch } = useSite();
  const depth = study.site.water_depth_m;
  const keys = (Object.keys(GRIDS) as GridKey[]).filter((key) => site.attachments[key]);
  return (
    <>
      {study.site.kind === "offshore" && !keys.includes("water_depth_m") && (
        <Section title="Water depth">
          <NumberField
            label="Depth everywhere"
            unit="m"
            min={0}
            max={11_000}
            assumed={depth === STARTER_DEPTH_M && study.costs?.assumed}
            hint="It sets the price of foundations. For a sea bed that varies, import a GIS file."
            disabled={!canEdit}
            value={typeof depth === "number" ? depth : undefined}
            onChange={(water_depth_m) => patch({ site: { water_depth_m } })}
            onClear={() => patch({ site: { water_depth_m: null } })}
          />
        </Section>
      )}
      {keys.map((key) => (
        <Attached key={key} name={key} />
      ))}
    </>
  );
}

function Attached({ name }: { name: GridKey }) {
  const { canEdit, patch } = useSite();
  const grid = useSiteGrid(name);
  const isShown = useGridView((view) => view[name]);
  const [isAsking, setIsAsking] = useState(false);
  const { title } = GRIDS[name];
  const removal = `Remove the ${title.toLowerCase()}`;
  const actions = (
    <>
      <Button onClick={() => setIsAsking(false)}>Keep it</Button>
      <Button variant="danger" onClick={() => patch({ site: { [name]: null } })}>
        Remove
      </Button>
    </>
  );
  return (
    <Section
      title={title}
      actions={canEdit && <IconButton icon={Trash2} label={removal} onClick={() => setIsAsking(true)} />}
    >
      <Checkbox
        label="Show on the map"
        hint={grid.data?.source && `From ${grid.data.source}`}
        checked={isShown}
        onChange={(checked) => useGridView.setState({ [name]: checked })}
      />
      <Failed error={grid.error} retry={grid.refetch} />
      {isAsking && (
        <Dialog title={`${removal}?`} actions={actions} onClose={() => setIsAsking(false)}>
          <p>To get it back, you would drop its file again.</p>
        </Dialog>
      )}
    </Section>
  );
}
