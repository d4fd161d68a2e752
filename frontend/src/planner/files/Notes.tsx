import { Notice } from "../../ui";
import "./files.css";

/** What a reader assumed or left out. */
export function Notes({ notes = [] }: { notes?: readonly string[] }) {
  if (!notes.length) return null;
  return (
    <Notice tone="warning">
      <ul className="notes">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </Notice>
  );
}
