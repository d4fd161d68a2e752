import { useEffect, useRef } from "react";
import { toast } from "../../../ui";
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
    const made = run?.layout_ids[0];
    if (made && watched.current === run.id) {
      if (isHere) showLayout(made);
      else toast("The optimisation has finished.", { label: "Show", run: () => showLayout(made) });
      scene.store.setState({ baseline: undefined });
    }
    watched.current = isActive(run) && !made ? run?.id : undefined;
  }, [run, isHere, scene, showLayout]);
  useEffect(() => {
    if (preview) scene.select([]);
    scene.show({ preview });
  }, [scene, preview]);
  return null;
}
