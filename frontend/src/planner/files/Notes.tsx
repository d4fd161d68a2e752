import { Notice } from "../../ui";

/** What a reader assumed or left out. */
export function Notes({ notes = [] }: { notes?: readonly string[] }) {
  if (!notes.length) return null;
  return (
    <Notice tone="warning">
      <div className="stack" style={{ gap: 4 }}>
        {notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
      </div>
    </Notice>
  );
}
