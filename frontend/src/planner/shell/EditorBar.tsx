import { Check, CloudOff, Keyboard, Layers, Redo2, Undo2 } from "lucide-react";
import { useEffect, useState } from "react";
import { Badge, Dialog, Facts, IconButton, Select, toast, toastError } from "../../ui";
import type { Step } from "../session/edits";
import { useEditor, useLayout, useSessionState, useSite } from "../session/hooks";
import { partNames } from "./partNames";
import { useShortcuts } from "./shortcuts";
import { TopBar } from "./TopBar";

const SHORTCUTS = [
  ["Add turbines", "A"],
  ["Select several", "Shift + click or drag"],
  ["Select all", "Ctrl + A"],
  ["Select the next or previous turbine", "N, P"],
  ["Move the selection by 10 m; with Shift, 100 m", "Arrows"],
  ["Lock or unlock the selection", "L"],
  ["Delete the selection", "Delete"],
  ["Undo", "Ctrl + Z"],
  ["Redo", "Ctrl + Shift + Z"],
  ["Measure", "M"],
  ["Show the whole site", "F"],
  ["With a tool, click at the map's centre", "Enter"],
  ["Put the tool away, or clear the selection", "Esc"],
] as const;

/** A change to the turbines shows on the map. One to the study may belong to another step, and pass unseen. */
function announce(done: string, step: Step | undefined) {
  if (!step || "deleted" in step) return;
  for (const edit of step) if ("study" in edit) toast(`${done}: the change of ${partNames(edit.study)}.`);
}

export function EditorBar() {
  const { session } = useEditor();
  const { study } = useSite();
  const { layout, layouts, showLayout } = useLayout();
  const [canUndo, canRedo] = useSessionState(({ past, future }) => [past.length > 0, future.length > 0]);
  const [showsHelp, setShowsHelp] = useState(false);
  const undo = () => session.undo().then((step) => announce("Undone", step), toastError);
  const redo = () => session.redo().then((step) => announce("Redone", step), toastError);
  useShortcuts({ "mod+z": undo, "mod+shift+z": redo, "mod+y": redo, "?": () => setShowsHelp(true) });
  return (
    <TopBar title={study.name}>
      <div className="layout-switch">
        <Layers size={15} />
        <Select
          label="Current layout"
          hideLabel
          value={layout.id}
          options={layouts.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={showLayout}
        />
      </div>
      <SaveStatus />
      <IconButton icon={Undo2} label="Undo" shortcut="Ctrl+Z" disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" shortcut="Ctrl+Shift+Z" disabled={!canRedo} onClick={redo} />
      <IconButton icon={Keyboard} label="Keyboard shortcuts" shortcut="?" onClick={() => setShowsHelp(true)} />
      {showsHelp && (
        <Dialog title="Keyboard shortcuts" onClose={() => setShowsHelp(false)}>
          <Facts rows={SHORTCUTS.map(([action, keys]) => [action, <kbd>{keys}</kbd>])} />
        </Dialog>
      )}
    </TopBar>
  );
}

function SaveStatus() {
  const { session } = useEditor();
  const { canEdit } = useSite();
  const [isSaving, outage] = useSessionState((state) => [state.unsaved > 0, state.outage] as const);
  useEffect(() => {
    // A field reports what was typed when it is left, which neither Back nor a reload does.
    const leaveField = () => document.querySelector<HTMLElement>("input:focus, textarea:focus")?.blur();
    function warn(event: Event) {
      leaveField();
      if (session.state.unsaved) event.preventDefault();
    }
    const listening = new AbortController();
    addEventListener("popstate", leaveField, { signal: listening.signal });
    addEventListener("beforeunload", warn, { signal: listening.signal });
    return () => listening.abort();
  }, [session]);
  return (
    <span className={outage ? "save-status bad" : "save-status"} role={outage && "alert"} title={outage}>
      {!canEdit ? (
        <Badge>View only</Badge>
      ) : outage ? (
        <>
          <CloudOff size={14} /> Not saved yet. Trying again…
        </>
      ) : isSaving ? (
        "Saving…"
      ) : (
        <>
          <Check size={14} /> Saved
        </>
      )}
    </span>
  );
}
