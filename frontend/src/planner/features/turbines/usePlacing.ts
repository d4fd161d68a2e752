import { useLayout, useSite } from "../../kit";
import type { TurbineType } from "./types";

/**
 * Makes a type the one that is placed: the layout's planned turbines get it, and it comes first among the site's types,
 * which is where an empty layout takes its type from. Other layouts and existing turbines stay as they are.
 */
export function usePlacing() {
  const { study, patchOrThrow } = useSite();
  const { layout, setTurbines } = useLayout();
  return async (name: string, type: TurbineType) => {
    await patchOrThrow({ turbine_types: { [name]: type, ...study.turbine_types } });
    if (layout.turbines.every((turbine) => turbine.existing)) return;
    await setTurbines(
      layout.turbines.map((turbine) => (turbine.existing ? turbine : { ...turbine, type: name, hub_height_m: null })),
    );
  };
}
