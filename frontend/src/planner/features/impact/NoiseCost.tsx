import { Scale } from "lucide-react";
import { Button, Facts, Failed, format } from "../../../ui";
import { RunProgress, type Schemas, useRun, useSite } from "../../kit";

const SECONDS_EACH = 20;

const inWords = ({ net_aep_gwh, turbine_count }: Schemas["BestFound"]) =>
  `${format.quantity(net_aep_gwh, "GWh", 1)}, ${format.count(turbine_count, "turbine")}`;

export function NoiseCost() {
  const { canEdit } = useSite();
  const { run, active, error, start } = useRun("noise-cost");
  const cost = active ? null : run?.result;
  return (
    <>
      {!active && (
        <Button icon={Scale} disabled={!canEdit} onClick={() => start({ seconds: SECONDS_EACH })}>
          What do the limits cost?
        </Button>
      )}
      <RunProgress run={run} />
      <Failed error={error} />
      {run && cost && (
        <>
          <Facts
            rows={[
              ["Best without limits", inWords(cost.without_limits)],
              ["Best within limits", inWords(cost.with_limits)],
              [
                "Cost a year",
                <strong>{`${format.quantity(cost.loss_gwh, "GWh", 2)} (${format.percent(cost.loss)})`}</strong>,
              ],
            ]}
          />
          <p className="hint">
            For the site as it was on {format.dateTime(run.created_at)}. The quiet layout was added to your layouts.
          </p>
        </>
      )}
    </>
  );
}
