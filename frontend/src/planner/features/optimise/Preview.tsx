import { useEffect, useRef } from "react";
import { toast, toastError } from "../../../ui";
import { isActive, useLayout, useRun } from "../../kit";
import { useEditor } from "../../session/hooks";

/** Shows a run's best turbines in place of those that it started from, and then the layout that it made. */
export function Preview() {
  const { scene } = useEditor();
  const { layout, showLayout } = useLayout();
  const { run } = useRun("optimize");
  const isHere = run?.layout_id === layout.id;
  const preview = isActive(run) && isHere ? (run.progress?.turbines ?? undefined) : undefined;
  const watched = useRef<string>(undefined);

  useEffect(() => {
    const hasJustEnded = run && !isActive(run) && watched.current === run.id;
    watched.current = isActive(run) ? run?.id : undefined;
    if (!hasJustEnded) return;
    const [made] = run.layout_ids;
    if (!made) return run.error ? toastError(run.error) : toast("Stopped before a better layout was found.");
    if (!isHere) return toast("The optimisation has finished.", { label: "Show", run: () => showLayout(made) });
    showLayout(made);
    scene.store.setState({ baseline: undefined });
  }, [run, isHere, scene, showLayout]);
  useEffect(() => {
    if (preview) scene.select([]);
    scene.show({ preview });
  }, [scene, preview]);
  return null;
}
