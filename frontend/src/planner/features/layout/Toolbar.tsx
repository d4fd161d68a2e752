import { MapPinPlus, Maximize, Ruler } from "lucide-react";
import { useMapClick, useTool } from "../../../map";
import { IconButton } from "../../../ui";
import { useSite } from "../../kit";
import { useShowSite } from "../../outline/useShowSite";
import { useShortcuts } from "../../shell/shortcuts";
import { ADD_TOOL, useAddTool, useTurbineEditing } from "./editing";
import { Measure } from "./Measure";
import { withAdded } from "./turbines";

export function Toolbar() {
  const { study } = useSite();
  const { turbines, mayEdit, setTurbines } = useTurbineEditing();
  const add = useAddTool();
  const measure = useTool("measure", "Click two or more points to measure.");
  const showSite = useShowSite();

  // The second click of a double click would put two turbines on one spot.
  useMapClick(
    (point, { originalEvent }) => mayEdit && originalEvent.detail < 2 && setTurbines(withAdded(turbines, point, study)),
    ADD_TOOL,
  );
  useShortcuts({ a: () => mayEdit && add.toggle(), m: measure.toggle, f: showSite });
  return (
    <div className="map-toolbar" role="toolbar" aria-label="Map tools" aria-orientation="vertical">
      <IconButton
        icon={MapPinPlus}
        label="Add turbines"
        shortcut="A"
        disabled={!mayEdit}
        aria-pressed={add.active}
        onClick={add.toggle}
      />
      <IconButton icon={Ruler} label="Measure" shortcut="M" aria-pressed={measure.active} onClick={measure.toggle} />
      <IconButton icon={Maximize} label="Show the whole site" shortcut="F" onClick={showSite} />
      {measure.active && <Measure />}
    </div>
  );
}
