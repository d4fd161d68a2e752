import { Await, Checkbox, Facts, format, Notice, NumberField, Section } from "../../../ui";
import { type Layout, type Schemas, siteLink, useSite } from "../../kit";
import { ZoneChoice } from "./ImpactLayers";
import { NoiseCost } from "./NoiseCost";
import { OwnHomes } from "./OwnHomes";
import { type Area, AREAS, useAssessment, useImpact } from "./state";

export function Neighbours() {
  const { isKept } = useImpact();
  return (
    <Section title="Noise and shadow" folded actions={isKept && <span className="muted">Limits kept</span>}>
      <Content />
    </Section>
  );
}

/** Apart, so that nothing is computed while the section is folded. */
function Content() {
  return (
    <>
      <ZoneChoice />
      <Await query={useAssessment()}>{(assessment) => <Rules assessment={assessment} />}</Await>
    </>
  );
}

export function Counts({ assessment }: { assessment: Schemas["Assessment"] }) {
  const count = (homes: number) => (
    <span className={homes ? "bad" : undefined}>
      {format.number(homes)} of {format.count(assessment.home_count, "home")}
    </span>
  );
  return (
    <>
      {assessment.home_count > 0 && (
        <Facts
          rows={[
            ["Too loud", count(assessment.too_loud_count)],
            ["Above the shadow guideline", count(assessment.too_shaded_count)],
          ]}
        />
      )}
      {assessment.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {format.plainly(warning)}
        </Notice>
      ))}
    </>
  );
}

/** Before a layout that is too loud goes out to those who would hear it. */
export function TooLoudNotice({ layout }: { layout: Layout }) {
  const { site } = useSite();
  const { data, isPlaceholderData } = useAssessment(layout);
  if (!data?.too_loud_count || isPlaceholderData) return null;
  return (
    <Notice tone="warning">
      “{layout.name}” is too loud at night at {format.number(data.too_loud_count)} of{" "}
      {format.count(data.home_count, "home")}. See Noise and shadow in <a href={siteLink(site.id, "layout")}>Layout</a>.
    </Notice>
  );
}

function Rules({ assessment }: { assessment: Schemas["Assessment"] }) {
  const { impact, isKept, change, canEdit } = useImpact();
  const given = impact.noise_limit_dba;
  const limits =
    typeof given === "number"
      ? { mixed: given, residential: given, quiet: given }
      : (given ?? assessment.noise_limit_dba);
  const setLimit = (area: Area, limit: number) =>
    change({ noise_limit_dba: { ...limits, [area]: limit }, keep_noise_limits: isKept });
  return (
    <>
      <Counts assessment={assessment} />
      {!assessment.home_count && (
        <p className="muted">No homes yet. Load OpenStreetMap in the Site step, or add some.</p>
      )}
      <Checkbox
        label="Keep the night limits"
        hint="A home above its limit is a broken rule, and optimisers avoid it."
        checked={isKept}
        disabled={!canEdit}
        onChange={(keep) => change({ keep_noise_limits: keep })}
      />
      <div className="columns">
        {AREAS.map(({ value: area, label }) => (
          <NumberField
            key={area}
            {...{ label, unit: "dB(A)", min: 20, max: 80, disabled: !canEdit }}
            value={limits[area]}
            onChange={(limit) => setLimit(area, limit)}
          />
        ))}
        <NumberField
          {...{ label: "Safety margin", unit: "dB", min: 0, max: 10, disabled: !canEdit }}
          hint="Shown, not added."
          value={assessment.noise_margin_db}
          onChange={(margin) => change({ noise_margin_db: margin })}
        />
      </div>
      {assessment.home_count > 0 && <NoiseCost />}
      <OwnHomes />
    </>
  );
}
