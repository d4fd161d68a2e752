import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { create } from "zustand";
import { api, ok, type Schemas, useLayout, useSite } from "../../kit";
import type { ObjectClass, Rule } from "./rules";

export const AREA = "/api/v1/sites/{site_id}/area";

const useChosenTypes = create<Record<string, string>>(() => ({}));

/** The slider's answer, shown until the exact area of a later version of the site arrives. */
export const usePreview = create<{ siteId?: string; version?: number; land?: Schemas["Land"] }>(() => ({}));

export function useRuleOffer() {
  return useQuery({
    queryKey: ["rule presets"],
    queryFn: () => ok(api.GET("/api/v1/rule-presets")),
    staleTime: Infinity,
  });
}

export function useClassOptions() {
  const classes = useRuleOffer().data?.classes ?? {};
  return Object.entries(classes).map(([value, label]) => ({ value: value as ObjectClass, label }));
}

/** The site's rules, whether listed or from a preset. Saving a list ends the tie to the preset. */
export function useRules() {
  const { study, patch } = useSite();
  const presets = useRuleOffer().data?.presets;
  const given = study.site.rules ?? [];
  const preset = Array.isArray(given) ? undefined : given.preset;
  const rules: Rule[] = Array.isArray(given) ? given : (presets?.[given.preset]?.rules ?? []);
  return { rules, preset, save: (changed: Rule[]) => patch({ site: { rules: changed } }) };
}

/** What the area's routes are asked, for the site as it is saved. */
export function useAreaQuestion() {
  const { site, path } = useSite();
  const { layout } = useLayout();
  const { turbine_types: types, site: keys } = site.study;
  const wishes = [useChosenTypes()[site.id], layout.turbines.find(({ existing }) => !existing)?.type];
  const type = wishes.find((name) => name && name in types) ?? Object.keys(types)[0] ?? "";
  const rules = keys.rules ?? [];
  const hasObjects = "osm" in site.attachments;
  const isOwn = ({ layer, objects }: Rule) =>
    layer || keys.layers?.some(({ counts_as }) => counts_as && counts_as === objects);
  const lacksObjects = !hasObjects && !(Array.isArray(rules) && rules.every(isOwn));
  const hasRules = !Array.isArray(rules) || rules.length > 0 || keys.wind_areas_only || keys.rotor_inside;
  return {
    type,
    size: types[type] ?? { hub_height_m: 0, rotor_diameter_m: 0 },
    chooseType: (name: string) => useChosenTypes.setState({ [site.id]: name }),
    hasObjects,
    lacksObjects,
    path,
    key: [site.id, site.version, type],
    enabled: Boolean(hasRules) && !lacksObjects,
  };
}

const KEPT = { placeholderData: keepPreviousData, staleTime: Infinity };

export function useArea() {
  const { site } = useSite();
  const { type, path, key, enabled } = useAreaQuestion();
  const query = useQuery({
    queryKey: ["area", ...key],
    queryFn: async () => ({
      ...(await ok(api.GET(AREA, { params: { path, query: { type } } }))),
      version: site.version,
    }),
    ...KEPT,
    enabled,
  });
  const { siteId, version = 0, land } = usePreview();
  const area = enabled ? query.data : undefined;
  return { query, area, preview: area && siteId === site.id && version >= area.version ? land : undefined };
}

export function useRuleCosts() {
  const { type, path, key, enabled } = useAreaQuestion();
  const { data } = useQuery({
    queryKey: ["rule costs", ...key],
    queryFn: () => ok(api.GET(`${AREA}/rules`, { params: { path, query: { type } } })),
    ...KEPT,
    enabled,
  });
  return enabled ? data?.rules : undefined;
}

export function useCurve(rule: number, enabled: boolean) {
  const { type, path, key } = useAreaQuestion();
  return useQuery({
    queryKey: ["area curve", ...key, rule],
    queryFn: () => ok(api.GET(`${AREA}/curve`, { params: { path, query: { type, rule } } })),
    ...KEPT,
    enabled,
  });
}

/** What decides how the objects are classed. */
export function useObjectsKey() {
  const { site } = useSite();
  const { overruled, layers } = site.study.site;
  return [site.id, site.attachments.osm, overruled, layers?.filter(({ counts_as }) => counts_as)];
}

export function useInventory() {
  const { site, path } = useSite();
  return useQuery({
    queryKey: ["map inventory", ...useObjectsKey()],
    queryFn: () => ok(api.GET("/api/v1/sites/{site_id}/osm", { params: { path } })),
    ...KEPT,
    enabled: "osm" in site.attachments,
  });
}
