import { create } from "zustand";
import { useLayout, useSite } from "../../kit";

const useChoice = create<{ name?: string }>(() => ({}));

export const showType = (name: string) => useChoice.setState({ name });

/** The type that new turbines get, which is that of the last planned one, and the type whose details are shown. */
export function useTypeNames() {
  const types = useSite().study.turbine_types;
  const { turbines } = useLayout().layout;
  const chosen = useChoice((choice) => choice.name);
  const names = Object.keys(types);
  const placed = turbines.findLast((turbine) => !turbine.existing)?.type ?? names[0] ?? "";
  return { names, placed, shown: chosen !== undefined && names.includes(chosen) ? chosen : placed };
}
