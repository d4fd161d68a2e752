import { Check, CloudOff, Keyboard, Layers, Redo2, Undo2 } from "lucide-react";
import { useEffect, useState } from "react";
import { Badge, Dialog, Facts, IconButton, Select, toastError } from "../../ui";
import { useEditor, useLayout, useSessionState, useSite } from "../session/hooks";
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

export function EditorBar() {
  const { session } = useEditor();
  const { study } = useSite();
  const { layout, layouts, showLayout } = useLayout();
  const [canUndo, canRedo] = useSessionState(({ past, future }) => [past.length > 0, future.length > 0]);
  const [showsHelp, setShowsHelp] = useState(false);
  const undo = () => session.undo().catch(toastError);
  const redo = () => session.redo().catch(toastError);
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
  const { canEdit } = useSite();
  const [isSaving, outage] = useSessionState((state) => [state.unsaved > 0, state.outage] as const);
  useEffect(() => {
    if (!isSaving) return;
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isSaving]);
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
