import { useLayout, useSite } from "../../kit";
import { useEditor } from "../../session/hooks";
import { showType } from "./state";
import type { TurbineType } from "./types";

/**
 * Makes a type the one that is placed: the layout's planned turbines get it, and it comes first among the site's types,
 * which is where an empty layout takes its type from. Other layouts and existing turbines stay as they are.
 */
export function usePlacing() {
  const { session } = useEditor();
  const { study } = useSite();
  const { layout } = useLayout();
  return async (name: string, type: TurbineType) => {
    const turbines = layout.turbines.map((turbine) =>
      turbine.existing ? turbine : { ...turbine, type: name, hub_height_m: null },
    );
    await session.edit(
      { study: { turbine_types: { [name]: type, ...study.turbine_types } } },
      ...(turbines.every((turbine) => turbine.existing) ? [] : [{ layoutId: layout.id, layout: { turbines } }]),
    );
    showType(name);
  };
}
