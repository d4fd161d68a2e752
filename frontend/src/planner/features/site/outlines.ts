import { useEffect } from "react";
import { create } from "zustand";
import { stopTool, useTool } from "../../../map";
import { format } from "../../../ui";
import { useSite } from "../../kit";
import type { Area } from "../../outline/area";
import { useEditor, useSessionState } from "../../session/hooks";

/** The boundary, or an exclusion by its index. */
export type Target = "boundary" | number;

interface Editing {
  target?: Target;
  /** An outline that the server refused. It stays on the map so that it can be mended, until an undo. */
  refused?: { area: Area; message: string; undone: number };
}

const useEditing = create<Editing>(() => ({}));
const PROMPT = "Drag a corner. Drag an edge's middle to add one; right-click to remove one.";

/** The site's outlines, and which of them has handles on its corners. */
export function useOutlines() {
  const { study, patchOrThrow } = useSite();
  const { boundary, exclusions = [] } = study.site;
  const tool = useTool("corners", PROMPT);
  const editing = useEditing();
  const { session } = useEditor();
  const undone = useSessionState((state) => state.future.length);
  const { target, refused: last }: Editing = tool.active ? editing : {};
  const refused = last?.undone === undone ? last : undefined;
  const saved = target === "boundary" ? boundary : exclusions[target ?? -1];

  // Undo can take away the exclusion that is being edited.
  const isGone = target !== undefined && !saved && !refused;
  useEffect(() => void (isGone && stopTool()), [isGone]);

  function edit(next: Target, failure?: Editing["refused"]) {
    useEditing.setState({ target: next, refused: failure });
    tool.start();
  }

  async function save(which: Target, area: Area) {
    const site = which === "boundary" ? { boundary: area } : { exclusions: exclusions.toSpliced(which, 1, area) };
    const saving = patchOrThrow({ site });
    useEditing.setState({ refused: undefined });
    await saving.catch((error: unknown) =>
      edit(which, { area, message: format.messageOf(error), undone: session.state.future.length }),
    );
  }

  return { boundary, exclusions, target, edited: refused?.area ?? saved, refusal: refused?.message, edit, save };
}
