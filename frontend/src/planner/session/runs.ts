import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { api, ok } from "../../api/client";
import type { NewRun, Run, RunOf } from "../../api/types";
import { queryClient, reread } from "../queries";
import { useEditor, useSite } from "./hooks";

const POLL_MS = 400;
const RUNS = "/api/v1/sites/{site_id}/runs";

export const isActive = (run: Run | undefined) => run?.state === "queued" || run?.state === "running";

/** The open site's runs, newest first. The editor keeps those that are active up to date. */
export function useRuns() {
  const { site, path } = useSite();
  return useQuery({
    queryKey: ["runs", site.id],
    queryFn: async () => (await ok(api.GET(RUNS, { params: { path } }))).items,
    staleTime: Infinity,
    gcTime: 0,
  });
}

function remember(siteId: string, run: Run) {
  queryClient.setQueryData<Run[]>(["runs", siteId], (runs = []) =>
    runs.some(({ id }) => id === run.id) ? runs.map((other) => (other.id === run.id ? run : other)) : [run, ...runs],
  );
}

/** Polls a run. The site is read again before its end is made known, so that its layouts are there by then. */
export function RunFollower({ runId }: { runId: string }) {
  const { session } = useEditor();
  useEffect(() => {
    const path = { site_id: session.state.site.id, run_id: runId };
    let following = true;
    async function poll() {
      const run = await ok(api.GET(`${RUNS}/{run_id}`, { params: { path } }));
      if (!isActive(run)) await session.refresh();
      if (following) remember(path.site_id, run);
    }
    void (async () => {
      while (following) {
        const failed = await poll().catch(() => true);
        await new Promise((resume) => setTimeout(resume, failed ? 5 * POLL_MS : POLL_MS));
      }
    })();
    return () => void (following = false);
  }, [session, runId]);
  return null;
}

/** Whether the site is no longer the one that a run's figures are about. */
export function useSiteChanged(run_id: string): boolean {
  const { site, path } = useSite();
  const { data } = useQuery({
    queryKey: ["site changed", run_id, site.version],
    queryFn: async () =>
      (await ok(api.GET(`${RUNS}/{run_id}`, { params: { path: { ...path, run_id } } }))).site_changed,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
  return data ?? false;
}

export function useStopRun() {
  const { path } = useSite();
  return useMutation({
    mutationFn: (run_id: string) => ok(api.POST(`${RUNS}/{run_id}/cancel`, { params: { path: { ...path, run_id } } })),
  });
}

/** The newest run of a kind, and the means to start another on the current layout. */
export function useRun<Kind extends Run["kind"]>(kind: Kind) {
  const { session } = useEditor();
  const { path } = useSite();
  const run = useRuns().data?.find((other) => other.kind === kind) as RunOf<Kind> | undefined;

  const starting = useMutation({
    async mutationFn(request: Extract<NewRun, { kind: Kind }>["request"]) {
      await session.saved();
      const body = { kind, request, layout_id: session.state.layout.id } as NewRun;
      remember(path.site_id, await ok(api.POST(RUNS, { params: { path }, body })));
      if (queryClient.isFetching({ queryKey: ["runs", path.site_id] })) await reread("runs", path.site_id);
    },
  });
  return {
    run,
    /** From the press of the button to the end of the run. */
    active: starting.isPending || isActive(run),
    /** Why the run was refused, or why it failed. */
    error: starting.error ?? (starting.isPending || run?.state !== "failed" ? null : run.error),
    start: starting.mutate,
  };
}
