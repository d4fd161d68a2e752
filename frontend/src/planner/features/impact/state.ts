import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { create } from "zustand";
import type { ZoneKind } from "../../../map/zones";
import { api, type Layout, ok, type Schemas, useLayout, useSite } from "../../kit";

export type Impact = Schemas["Impact"];
export type Area = Schemas["HomeImpact"]["area"];

export const AREAS: { value: Area; label: string }[] = [
  { value: "mixed", label: "Mixed or village" },
  { value: "residential", label: "Residential" },
  { value: "quiet", label: "Quiet or care" },
];

const useZoneChoices = create<Record<string, ZoneKind | "none">>(() => ({}));

/** Which zones are on this site's map. */
export function useShownZones() {
  const { id } = useSite().site;
  const kind = useZoneChoices((choices) => choices[id] ?? "none");
  return { kind, show: (chosen: typeof kind) => useZoneChoices.setState({ [id]: chosen }) };
}

/** The study's `impact`, and the means to change some of its keys. */
export function useImpact() {
  const { study, patch, canEdit } = useSite();
  const impact: Partial<Impact> = study.impact ?? {};
  const isKept = impact.keep_noise_limits ?? impact.noise_limit_dba != null;
  return { impact, isKept, canEdit, change: (keys: Partial<Impact>) => patch({ impact: { ...impact, ...keys } }) };
}

const ROUTE = "/api/v1/sites/{site_id}/layouts/{layout_id}/impact";

function useSavedLayout(chosen?: Layout) {
  const { site } = useSite();
  const current = useLayout().layout;
  const layout = chosen ?? current;
  const params = { path: { site_id: site.id, layout_id: layout.id } };
  return { params, key: [site.id, site.version, layout.id, layout.version] };
}

/** Of the current layout, unless another is given. */
export function useAssessment(layout?: Layout) {
  const { params, key } = useSavedLayout(layout);
  return useQuery({
    queryKey: ["affected homes", ...key],
    queryFn: () => ok(api.GET(`${ROUTE}/homes`, { params })),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
}

export function useImpactMaps(enabled: boolean) {
  const { params, key } = useSavedLayout();
  return useQuery({
    queryKey: ["impact maps", ...key],
    queryFn: () => ok(api.GET(`${ROUTE}/maps`, { params })),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    enabled,
  });
}
