import { Button, Dialog } from "../../ui";
import { useSessionState } from "../session/hooks";
import { partNames } from "./partNames";

/** Asks what is to become of an edit that was made to an outdated copy. */
export function Conflict() {
  const conflict = useSessionState((state) => state.conflict);
  if (!conflict) return null;
  const { edit, decide } = conflict;
  const actions = (
    <>
      <Button onClick={() => decide(false)}>Discard mine</Button>
      <Button variant="primary" onClick={() => decide(true)}>
        {"layout" in edit ? "Keep mine as a new layout" : "Keep mine"}
      </Button>
    </>
  );
  return (
    <Dialog title={`This ${"layout" in edit ? "layout" : "site"} was changed elsewhere`} actions={actions}>
      <p>It was changed in another tab or by someone else, so your last edit has not been saved.</p>
      <p className="muted">
        {"layout" in edit
          ? "If you keep yours, you will have both versions, side by side."
          : `If you keep yours, your change of the ${partNames(edit.study)} overrules theirs, and the rest of their version stays.`}
      </p>
    </Dialog>
  );
}
