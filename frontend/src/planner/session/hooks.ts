import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { createContext, use, useMemo } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/shallow";
import { api, ok } from "../../api/client";
import type { StudyPatch, Turbine } from "../../api/types";
import { toastError } from "../../ui";
import type { Edit } from "./edits";
import type { Scene, SceneState } from "./Scene";
import type { Session, SessionState } from "./Session";

export const EditorContext = createContext<{ session: Session; scene: Scene } | null>(null);

export function useEditor() {
  const editor = use(EditorContext);
  if (!editor) throw new Error("This needs an open site.");
  return editor;
}

export function useSessionState<Part>(select: (state: SessionState) => Part): Part {
  return useStore(useEditor().session.store, useShallow(select));
}

export function useSceneState<Part>(select: (state: SceneState) => Part): Part {
  return useStore(useEditor().scene.store, useShallow(select));
}

/** Whether the edit was saved. If not, the user has been told why. */
function attempt(session: Session, edit: Edit): Promise<boolean> {
  return session.edit(edit).then(
    () => true,
    (error: unknown) => (toastError(error), false),
  );
}

export function useSite() {
  const { session } = useEditor();
  const [site, study] = useSessionState((state) => [state.site, state.study] as const);
  const actions = useMemo(
    () => ({
      /** Replaces the given keys of the study, and of its `site`. A refusal is shown as a toast. */
      patch: (patch: StudyPatch) => attempt(session, { study: patch }),
      /** The same, but rejects with the refusal, for dialogs that show it themselves. */
      patchOrThrow: (patch: StudyPatch) => session.edit({ study: patch }),
      saved: session.saved,
      refresh: session.refresh,
      changeSite: session.changeSite,
    }),
    [session],
  );
  return { site, study, path: { site_id: site.id }, canEdit: site.role !== "viewer", ...actions };
}

/** The layout being edited. It changes when a drag ends, and its `version` once that is saved. */
export function useLayout() {
  const { session } = useEditor();
  const [layout, layouts] = useSessionState((state) => [state.layout, state.layouts] as const);
  return {
    layout,
    layouts,
    setTurbines: (turbines: Turbine[]) => attempt(session, { layoutId: layout.id, layout: { turbines } }),
    rename: (name: string) => attempt(session, { layoutId: layout.id, layout: { name } }),
    showLayout: session.showLayout,
    addLayout: session.addLayout,
  };
}

/** The turbines on the map, which follow drags and runs. */
export function useShownTurbines(): Turbine[] {
  const turbines = useSessionState((state) => state.layout.turbines);
  return useStore(useEditor().scene.store, (state) => state.preview ?? state.dragged) ?? turbines;
}

/** The evaluation of the turbines on the map. `turbines` are those that it is about, which may be a moment old. */
export function useEvaluation() {
  const { scene } = useEditor();
  const [data, turbines, error] = useSceneState((state) => [state.evaluation, state.evaluated, state.error] as const);
  return { data, turbines, error, refetch: scene.retry };
}

export function useRose() {
  const { site, path } = useSite();
  return useQuery({
    queryKey: ["rose", site.id, site.version],
    queryFn: () => ok(api.GET("/api/v1/sites/{site_id}/rose", { params: { path } })),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
}
