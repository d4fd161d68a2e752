import { queryOptions, useQuery } from "@tanstack/react-query";
import type { Site, Turbine } from "../../api/types";
import { useEditor, useLayout, useSceneState, useSite } from "./hooks";
import type { Server } from "./server";

export const AS_OPENED = "opened";

const keys = new WeakMap<Turbine[], number>();
let nextKey = 0;

/** The evaluation of some turbines under the study as it is saved now. */
export function evaluationQuery(server: Server, site: Site, turbines: Turbine[]) {
  if (!keys.has(turbines)) keys.set(turbines, nextKey++);
  return queryOptions({
    queryKey: ["evaluation", keys.get(turbines), site.version],
    queryFn: () => server.evaluate(turbines),
    staleTime: Infinity,
    gcTime: 30_000,
  });
}

/** What changes are measured against. While a run's best is shown, that is the layout which it started from. */
export function useBaseline() {
  const { session, scene } = useEditor();
  const { site } = useSite();
  const { layout, layouts } = useLayout();
  const [chosen, isPreview] = useSceneState((state) => [state.baseline, Boolean(state.preview)] as const);
  const others = layouts.filter(({ id, turbines }) => id !== layout.id && turbines.length);
  const source = others.find(({ id }) => id === layout.source_id);
  const other = chosen === AS_OPENED ? undefined : (others.find(({ id }) => id === chosen) ?? source);
  const base = isPreview ? layout : other;
  const opened = scene.opened.get(layout.id);
  // A type that only the layout as it was opened had may have been removed since.
  const isKnown = opened?.every(({ type }) => !type || type in site.study.turbine_types);
  const turbines = base?.turbines ?? (opened && isKnown ? opened : layout.turbines);
  const { data } = useQuery({ ...evaluationQuery(session.server, site, turbines), enabled: turbines.length > 0 });
  return {
    id: base?.id ?? AS_OPENED,
    name: base?.name ?? "As opened",
    turbines,
    // A change against no turbines would only repeat the figures.
    evaluation: turbines.length ? data : undefined,
    choices: isPreview ? [layout] : others,
    choose: (baseline: string) => scene.store.setState({ baseline }),
  };
}
