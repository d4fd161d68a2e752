import { useMutation } from "@tanstack/react-query";
import { Copy, Pencil, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { Button, Dialog, format, IconButton, Section, TextField, toast, toastError } from "../../../ui";
import { type Layout, useLayout, useSite } from "../../kit";
import { useEditor } from "../../session/hooks";

export function LayoutsSection() {
  const { session } = useEditor();
  const { canEdit } = useSite();
  const { layout: current, layouts, showLayout, addLayout } = useLayout();
  const [isRenaming, setIsRenaming] = useState(false);
  const change = useMutation({ mutationFn: (work: () => Promise<unknown>) => work(), onError: toastError });
  const disabled = !canEdit || change.isPending;

  async function remove({ id }: Layout) {
    const layout = await session.deleteLayout(id);
    toast(`Deleted ${layout.name}.`, { label: "Undo", run: () => session.restoreLayout(layout).catch(toastError) });
  }

  const existing = current.turbines.filter((turbine) => turbine.existing);
  const add = (
    <Button
      small
      icon={Plus}
      aria-label="New empty layout"
      disabled={disabled}
      onClick={() => change.mutate(() => addLayout(`Layout ${layouts.length + 1}`, existing))}
    >
      New
    </Button>
  );
  return (
    <Section title="Layouts" actions={add}>
      <ul className="layouts">
        {layouts.map((layout) => (
          <li key={layout.id} aria-current={layout.id === current.id}>
            <button className="grow" onClick={() => showLayout(layout.id)}>
              <strong className="truncate">{layout.name}</strong>
              <span className="hint">{format.count(layout.turbines.length, "turbine")}</span>
            </button>
            {layout.id === current.id && canEdit && (
              <>
                <IconButton icon={Pencil} label="Rename the layout" onClick={() => setIsRenaming(true)} />
                <IconButton
                  icon={Copy}
                  label="Copy the layout"
                  disabled={disabled}
                  onClick={() => change.mutate(() => addLayout(`${layout.name.slice(0, 190)} (copy)`, layout.turbines))}
                />
                <IconButton
                  icon={Trash2}
                  label="Delete the layout"
                  disabled={disabled || layouts.length < 2}
                  onClick={() => change.mutate(() => remove(layout))}
                />
              </>
            )}
          </li>
        ))}
      </ul>
      {isRenaming && <RenameDialog onClose={() => setIsRenaming(false)} />}
    </Section>
  );
}

function RenameDialog({ onClose }: { onClose: () => void }) {
  const { layout, rename } = useLayout();
  const [name, setName] = useState(layout.name);
  const submit = (
    <Button variant="primary" type="submit" form="rename-layout" disabled={!name.trim()}>
      Rename
    </Button>
  );
  return (
    <Dialog title="Rename the layout" onClose={onClose} actions={submit}>
      <form
        id="rename-layout"
        onSubmit={(event) => {
          event.preventDefault();
          void rename(name.trim());
          onClose();
        }}
      >
        <TextField label="Name" live maxLength={200} value={name} onChange={setName} />
      </form>
    </Dialog>
  );
}
