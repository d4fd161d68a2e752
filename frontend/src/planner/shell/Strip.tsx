import { TriangleAlert } from "lucide-react";
import { Failed, format } from "../../ui";
import type { StepName } from "../feature";
import { contributed } from "../registry";
import { siteLink } from "../route";
import { useBaseline } from "../session/baseline";
import { useEvaluation, useSceneState, useSite } from "../session/hooks";
import { BaselineSelect } from "./BaselineSelect";
import { Change, unitOf } from "./figures";

/** The headline figures, always in view, each with its change against the baseline. */
export function Strip({ step }: { step: StepName }) {
  const { site, study } = useSite();
  const { data: evaluation, error, refetch } = useEvaluation();
  const isWaiting = useSceneState(({ pending, dragged, preview }) => pending && !dragged && !preview);
  const baseline = useBaseline();
  const broken = evaluation?.violations.length ?? 0;
  return (
    <div className="strip-frame">
      <section className="strip" aria-label="Key figures" aria-busy={isWaiting}>
        {contributed
          .figures()
          .filter((figure) => !figure.minor)
          .map((figure) => (
            <dl key={figure.label} className="stat" data-figure={figure.label}>
              <dt>
                {figure.label} <Change figure={figure} now={evaluation} base={baseline.evaluation} />
              </dt>
              <dd>
                <span data-value>{format.number(evaluation && figure.value(evaluation), figure.digits)}</span>{" "}
                <span className="unit">{unitOf(figure, study)}</span>
              </dd>
            </dl>
          ))}
        <BaselineSelect />
      </section>
      <div className="row">
        {isWaiting && <span className="badge overdue">Working it out… The first time can take a minute.</span>}
        {broken > 0 && (
          <a className="badge danger" href={siteLink(site.id, "layout")}>
            <TriangleAlert size={13} /> {format.count(broken, "broken rule")}
          </a>
        )}
        {evaluation?.turbine_count === 0 && step !== "layout" && (
          <a className="badge" href={siteLink(site.id, "layout")}>
            No turbines yet: place them in Layout
          </a>
        )}
        {study.wind.assumed && (
          <a className="badge warning" href={siteLink(site.id, "wind")}>
            The wind is assumed
          </a>
        )}
      </div>
      <Failed error={error} retry={refetch} />
    </div>
  );
}
