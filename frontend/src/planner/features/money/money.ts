import { useQuery } from "@tanstack/react-query";
import { api, ok, type Schemas, type Study, useSite } from "../../kit";

export type Costs = NonNullable<Study["costs"]>;
export type Cables = Schemas["Cables"];
export type CableType = Schemas["CableType"];

export const currencyOf = (study: Study) => study.costs?.currency ?? "EUR";

export const cableTitle = (cable: CableType) => cable.name ?? `${cable.capacity_mw} MW`;

export function useCostPresets() {
  return useQuery({
    queryKey: ["cost-presets"],
    queryFn: async () => (await ok(api.GET("/api/v1/cost-presets"))).items,
    staleTime: Infinity,
  });
}

/** Changes some keys of the study's cables. */
export function useCableEdit(cables: Cables) {
  const { study, canEdit, patch } = useSite();
  const set = (change: Partial<Cables>) => patch({ cables: { ...cables, ...change } });
  return { set, disabled: !canEdit, currency: currencyOf(study) };
}

/** Changes some keys of the study's costs. */
export function useCostEdit<Model extends Costs>(costs: Model) {
  const { study, canEdit, patch } = useSite();
  const set = (change: Partial<Model>) => patch({ costs: { ...costs, ...change } });
  return { set, disabled: !canEdit, currency: currencyOf(study) };
}
