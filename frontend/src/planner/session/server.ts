import { api, ok } from "../../api/client";
import type { Layout, StudyPatch, Turbine } from "../../api/types";
import { allPages } from "../queries";

export type LayoutPatch = { name?: string; turbines?: Turbine[] };

const SITE = "/api/v1/sites/{site_id}";
const LAYOUTS = "/api/v1/sites/{site_id}/layouts";
const LAYOUT = "/api/v1/sites/{site_id}/layouts/{layout_id}";

/** The requests that an open site makes. */
export function serverFor(site_id: string) {
  const params = { path: { site_id } };
  const of = (layout: Layout) => ({ path: { site_id, layout_id: layout.id } });
  return {
    async load() {
      const [site, layouts] = await Promise.all([
        ok(api.GET(SITE, { params })),
        allPages((offset) => ok(api.GET(LAYOUTS, { params: { ...params, query: { offset } } }))),
      ]);
      return { site, layouts };
    },
    patchSite: (version: number, patch: StudyPatch) => ok(api.PATCH(SITE, { params, body: { ...patch, version } })),
    patchLayout: (layout: Layout, patch: LayoutPatch) =>
      ok(api.PATCH(LAYOUT, { params: of(layout), body: { ...patch, version: layout.version } })),
    addLayout: (name: string, turbines: Turbine[]) => ok(api.POST(LAYOUTS, { params, body: { name, turbines } })),
    deleteLayout: (layout: Layout) =>
      ok(api.DELETE(LAYOUT, { params: { ...of(layout), query: { version: layout.version } } })),
    evaluate: (turbines: Turbine[]) =>
      ok(api.POST("/api/v1/sites/{site_id}/evaluation", { params, body: { turbines } })),
  };
}

export type Server = ReturnType<typeof serverFor>;
export type Stored = Awaited<ReturnType<Server["load"]>>;
