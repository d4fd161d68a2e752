import { CircleAlert, X } from "lucide-react";
import { create } from "zustand";
import { Button, IconButton } from "./Button";
import { messageOf } from "./format";

interface Toast {
  message: string;
  failed?: boolean;
  action?: { label: string; run: () => unknown };
}

const useToasts = create<{ shown: Toast[] }>(() => ({ shown: [] }));

function dismiss(entry: Toast) {
  useToasts.setState(({ shown }) => ({ shown: shown.filter((other) => other !== entry) }));
}

function show(entry: Toast) {
  useToasts.setState(({ shown }) => ({
    shown: [...shown.filter((other) => other.message !== entry.message).slice(-2), entry],
  }));
  setTimeout(() => dismiss(entry), entry.failed || entry.action ? 12_000 : 5000);
}

/** Say in passing that something happened, perhaps with a way to take it back. */
export function toast(message: string, action?: Toast["action"]) {
  show({ message, action });
}

export function toastError(error: unknown) {
  show({ message: messageOf(error), failed: true });
}

export function Toasts() {
  const { shown } = useToasts();
  return (
    <div className="toasts" role="status">
      {shown.map((entry) => (
        <div key={entry.message} className="toast">
          {entry.failed && <CircleAlert size={16} className="bad" />}
          <span className="grow">{entry.message}</span>
          {entry.action && (
            <Button
              small
              variant="quiet"
              onClick={() => {
                dismiss(entry);
                entry.action?.run();
              }}
            >
              {entry.action.label}
            </Button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(entry)} />
        </div>
      ))}
    </div>
  );
}
