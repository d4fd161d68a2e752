import { useMap, useTool } from "../../../map";
import { useLayout, useSite } from "../../kit";
import { useEditor, useSceneState } from "../../session/hooks";

export const ADD_TOOL = "add turbines";

export const useAddTool = () => useTool(ADD_TOOL, "Click on the map for each new turbine.");

/** The layout's turbines, and which are selected. They cannot be edited while a run's best is shown in their place. */
export function useTurbineEditing() {
  const { map, projection } = useMap();
  const { scene } = useEditor();
  const { canEdit } = useSite();
  const {
    layout: { turbines },
    setTurbines,
  } = useLayout();
  const [selection, isPreview] = useSceneState((state) => [state.selection, Boolean(state.preview)] as const);

  /** Selects turbines, and brings the first into view. */
  function reveal(indices: number[]) {
    const first = turbines[indices[0] ?? -1];
    if (first) map.panInside(projection.toMap([first.x, first.y]), { padding: [120, 120] });
    scene.select(indices);
  }

  return { turbines, setTurbines, selection, select: scene.select, reveal, mayEdit: canEdit && !isPreview };
}
