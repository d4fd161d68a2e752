import { CloudDownload } from "lucide-react";
import { useState } from "react";
import { Button, Dialog, Failed, NumberField } from "../../../ui";
import type { Answers } from "../../files/MappingStep";
import { RunProgress, useRun } from "../../kit";
import { FittingFields } from "./FittingFields";
import { WindPreview } from "./WindPreview";

/** Fetches the wind and shows it. Opened again during a fetch, it picks that one up. */
export function Reanalysis({ onClose }: { onClose: () => void }) {
  const { run, active, error, start } = useRun("reanalysis");
  const [earlierId] = useState(active ? undefined : run?.id);
  const [tried, setTried] = useState(active);
  const [years, setYears] = useState(10);
  const [answers, setAnswers] = useState<Answers>({});
  if (run?.result && run.id !== earlierId) return <WindPreview reading={run.result} onClose={onClose} />;

  function fetchWind() {
    setTried(true);
    start({
      years,
      fit: answers.fit === "histogram" ? "histogram" : "weibull",
      sector_count: Number(answers.sector_count ?? 12),
      slot_count: Number(answers.slot_count ?? 1),
    });
  }

  const action = (
    <Button variant="primary" icon={CloudDownload} busy={active} onClick={fetchWind}>
      Fetch
    </Button>
  );
  return (
    <Dialog title="Fetch reanalysis" actions={action} onClose={onClose}>
      <p className="muted">
        Hourly wind at 100 m from ERA5, a weather model with cells of about 30 km: good for a first estimate, but blind
        to hills and woods. The site's position is sent to Open-Meteo.com, which is free for non-commercial use.
      </p>
      <div className="columns">
        <NumberField label="Years" integer min={1} max={20} value={years} disabled={active} onChange={setYears} />
        <FittingFields answers={answers} disabled={active} onChange={(more) => setAnswers({ ...answers, ...more })} />
      </div>
      <RunProgress run={run} />
      {tried && <Failed error={error} />}
    </Dialog>
  );
}
