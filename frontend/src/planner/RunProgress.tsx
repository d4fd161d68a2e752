import { Square } from "lucide-react";
import type { Run } from "../api/types";
import { Button, Failed, format, ProgressBar } from "../ui";
import { isActive, useStopRun } from "./session/runs";

/** The stage and progress of an active run, with a button that stops it. Shows nothing for any other. */
export function RunProgress({ run }: { run: Run | undefined }) {
  const stop = useStopRun();
  if (!run || !isActive(run)) return null;
  const stage = run.state === "queued" ? "Waiting to start" : format.words(run.stage || "Starting");
  return (
    <div className="stack run-progress">
      <div className="row">
        <span className="grow">{run.cancel_requested ? "Stopping" : stage}…</span>
        <Button small icon={Square} disabled={run.cancel_requested} onClick={() => stop.mutate(run.id)}>
          Stop
        </Button>
      </div>
      <ProgressBar label="Progress" fraction={run.fraction} />
      <Failed error={stop.error} />
    </div>
  );
}
