import { useMap } from "../../../map";
import { Await, type Column, format, Section, Select, Table } from "../../../ui";
import type { Schemas } from "../../kit";
import "./impact.css";
import { ZoneChoice } from "./ImpactLayers";
import { Counts } from "./Neighbours";
import { type Area, AREAS, useAssessment, useImpact } from "./state";

type Row = Schemas["HomeImpact"];

const GROUND = {
  flat: "The ground is assumed flat.",
  measured: "Ground heights are from the elevation grid.",
  estimated: "Ground heights beyond the elevation grid are estimated.",
};
const CLOSE_ZOOM = 15;
const GUIDELINE = { hoursPerYear: 30, minutesPerDay: 30 };

function flagged(text: string, isAbove: boolean) {
  return isAbove ? (
    <strong className="bad">
      <span aria-hidden>▲ </span>
      {text}
      <span className="visually-hidden"> (too high)</span>
    </strong>
  ) : (
    text
  );
}

export function AffectedHomes() {
  return (
    <Section title="Most affected homes" folded>
      <Content />
    </Section>
  );
}

function Content() {
  return (
    <>
      <ZoneChoice />
      <Await query={useAssessment()}>
        {(assessment) => (
          <>
            <Counts assessment={assessment} />
            {assessment.homes.length ? (
              <HomeTable assessment={assessment} />
            ) : (
              <p className="muted">This needs turbines, and homes: from OpenStreetMap, or added in the Layout step.</p>
            )}
          </>
        )}
      </Await>
    </>
  );
}

function HomeTable({ assessment }: { assessment: Schemas["Assessment"] }) {
  const { map, projection } = useMap();
  const { impact, change, canEdit } = useImpact();

  function setArea({ x, y, name, own_index: index }: Row, area: Area) {
    const homes = impact.homes ?? [];
    const edited = homes.map((home, place) => (place === index ? { ...home, area } : home));
    void change({ homes: index == null ? [...homes, { x, y, name: name.slice(0, 200), area }] : edited });
  }

  const options = AREAS.map(({ value }) => ({
    value,
    label: `${assessment.noise_limit_dba[value]} ${value}`,
  }));
  const columns: Column<Row>[] = [
    { title: "Home", cell: (home) => home.name, sortBy: (home) => home.name },
    {
      title: "Noise",
      unit: "dB(A)",
      cell: (home) => flagged(format.number(home.noise_dba, 1), home.too_loud),
      sortBy: (home) => home.noise_dba,
    },
    {
      title: "Night limit",
      cell: (home) => (
        <Select
          {...{ options, hideLabel: true, disabled: !canEdit, label: `Night limit of ${home.name}` }}
          value={home.area}
          onChange={(area) => setArea(home, area)}
        />
      ),
    },
    {
      title: "Shadow",
      unit: "h/year",
      cell: ({ shadow_hours_per_year: hours }) =>
        flagged(format.number(hours, 1), (hours ?? 0) > GUIDELINE.hoursPerYear),
      sortBy: (home) => home.shadow_hours_per_year ?? 0,
    },
    {
      title: "Worst day",
      unit: "min",
      cell: ({ shadow_max_minutes_per_day: minutes }) =>
        flagged(format.number(minutes), (minutes ?? 0) > GUIDELINE.minutesPerDay),
      sortBy: (home) => home.shadow_max_minutes_per_day ?? 0,
    },
    {
      title: "Turbine",
      unit: "m",
      cell: (home) => format.number(home.nearest_turbine_m),
      sortBy: (home) => home.nearest_turbine_m,
    },
  ];
  return (
    <>
      <div className="affected-homes">
        <Table
          label="Most affected homes"
          columns={columns}
          rows={assessment.homes}
          maxHeight={420}
          onSelect={(home) => map.setView(projection.toMap([home.x, home.y]), Math.max(map.getZoom(), CLOSE_ZOOM))}
        />
      </div>
      <p className="hint">
        Worst case, with existing turbines. Levels are without the safety margin of {assessment.noise_margin_db} dB. The
        shadow guideline is {GUIDELINE.hoursPerYear} hours a year and {GUIDELINE.minutesPerDay} minutes a day.{" "}
        {GROUND[assessment.ground]}
      </p>
    </>
  );
}
