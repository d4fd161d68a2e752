import { useEffect, useEffectEvent } from "react";

/** Such as "mod+shift+z", where mod is Ctrl or ⌘. Shift is named only with letters and named keys. */
function chordOf(event: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">): string {
  const key = event.key.toLowerCase();
  const held = [
    (event.ctrlKey || event.metaKey) && "mod",
    event.altKey && "alt",
    event.shiftKey && /^[a-z]/.test(key) && "shift",
  ];
  return [...held.filter(Boolean), key].join("+");
}

const TYPING = "input:not([type=checkbox], [type=radio], [type=range]), textarea, dialog";

/** Runs an action for each chord, unless the user is typing or in a dialog. One that returns false passes the key on. */
export function useShortcuts(actions: Record<string, (event: KeyboardEvent) => unknown>) {
  const handle = useEffectEvent((event: KeyboardEvent) => {
    if (!event.key) return;
    const chord = chordOf(event);
    // A list takes letters and arrows, but has no undo of its own.
    const keepers = chord.startsWith("mod+") ? TYPING : `${TYPING}, select`;
    if (event.target instanceof Element && event.target.closest(keepers)) return;
    const action = actions[chord];
    if (!action || action(event) === false) return;
    event.preventDefault();
    event.stopPropagation();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => handle(event);
    addEventListener("keydown", listener, true);
    return () => removeEventListener("keydown", listener, true);
  }, []);
}
