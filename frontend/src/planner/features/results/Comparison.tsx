import { useQueries } from "@tanstack/react-query";
import { useState } from "react";
import { useMap } from "../../../map";
import { Checkbox, Failed, format, Section } from "../../../ui";
import { useLayout, useSite } from "../../kit";
import { contributed } from "../../registry";
import { AS_OPENED, evaluationQuery, useBaseline } from "../../session/baseline";
import { useEditor } from "../../session/hooks";
import { BaselineSelect } from "../../shell/BaselineSelect";
import { Change, unitOf } from "../../shell/figures";
import { Thumbnail } from "../../Thumbnail";
import { sketch } from "./sketch";

const FIRST_COLUMNS = 3;

export function Comparison() {
  const { projection } = useMap();
  const { session } = useEditor();
  const { site, study } = useSite();
  const { layout: current, layouts: all, showLayout } = useLayout();
  const layouts = all.filter(({ id, turbines }) => turbines.length || id === current.id);
  const baseline = useBaseline();
  const [chosen, setChosen] = useState<Record<string, boolean>>(() => {
    const newest = layouts.map(({ id }) => id).reverse();
    const first = [...new Set([current.id, baseline.id, ...newest])].filter((id) => newest.includes(id));
    return Object.fromEntries(layouts.map(({ id }) => [id, first.slice(0, FIRST_COLUMNS).includes(id)]));
  });
  const hasStart = baseline.id === AS_OPENED && baseline.turbines.length > 0 && baseline.turbines !== current.turbines;
  const shown = [...(hasStart ? [baseline] : []), ...layouts.filter(({ id }) => id === current.id || chosen[id])];
  const results = useQueries({ queries: shown.map(({ turbines }) => evaluationQuery(session.server, site, turbines)) });
  const figures = contributed
    .figures()
    .filter((figure) => results.some(({ data }) => !data || figure.value(data) != null));
  const failed = results.find(({ error }) => error);
  if (!all.some(({ turbines }) => turbines.length)) return null;
  return (
    <Section title="Side by side">
      {layouts.length > 2 || layouts.some((layout) => !shown.includes(layout)) ? (
        <div className="row compared">
          {layouts.map(({ id, name }) => (
            <Checkbox
              key={id}
              label={name}
              disabled={id === current.id}
              checked={shown.some((layout) => layout.id === id)}
              onChange={(isOn) => setChosen({ ...chosen, [id]: isOn })}
            />
          ))}
        </div>
      ) : null}
      <div className="table-frame" role="group" aria-label="Layouts side by side" tabIndex={0}>
        <table className="table comparison">
          <thead>
            <tr>
              <td>{layouts.length > 1 && <BaselineSelect />}</td>
              {shown.map(({ id, name, turbines }) => (
                <th key={id} scope="col">
                  <button
                    aria-pressed={id === current.id}
                    disabled={id === AS_OPENED}
                    title="Show on the map"
                    onClick={() => showLayout(id)}
                  >
                    <Thumbnail {...sketch(study.site.boundary, turbines, projection)} />
                    {name}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {figures.map((figure) => (
              <tr key={figure.label}>
                <th scope="row">
                  {figure.label} <span className="hint">{unitOf(figure, study)}</span>
                </th>
                {results.map(({ data }, column) => (
                  <td key={column} className="number">
                    <Change figure={figure} now={data} base={baseline.evaluation} />{" "}
                    {format.number(data && figure.value(data), figure.digits)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Failed error={failed?.error} retry={failed?.refetch} />
      {layouts.length === 1 && <p className="hint">Optimise or copy the layout to have another to compare.</p>}
    </Section>
  );
}
