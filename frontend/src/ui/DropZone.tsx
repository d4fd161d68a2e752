import { FileUp, LoaderCircle } from "lucide-react";
import { useState } from "react";

interface DropZoneProps {
  label: string;
  /** The formats that are read. */
  hint?: string;
  multiple?: boolean;
  busy?: boolean;
  onFiles: (files: [File, ...File[]]) => void;
}

/** Takes files by drop, click or keyboard. */
export function DropZone({ label, hint, multiple, busy, onFiles }: DropZoneProps) {
  const [over, setOver] = useState(false);

  function take(files: FileList | null) {
    const [first, ...others] = files ?? [];
    if (first && !busy) onFiles([first, ...others]);
  }

  return (
    <label
      className={over ? "drop-zone over" : "drop-zone"}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer.files);
      }}
    >
      {busy ? <LoaderCircle size={20} className="spin" /> : <FileUp size={20} />}
      <span>
        <strong>{busy ? "Reading…" : label}</strong>
        {hint && <span className="hint">{hint}</span>}
      </span>
      <input
        type="file"
        className="visually-hidden"
        aria-label={label}
        multiple={multiple}
        onChange={({ target }) => {
          take(target.files);
          target.value = "";
        }}
      />
    </label>
  );
}
