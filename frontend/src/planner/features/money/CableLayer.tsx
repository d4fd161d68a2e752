import L from "leaflet";
import { useEffect, useMemo, useRef, useState } from "react";
import { Legend, shapes, tooltip, useLayer, useMap } from "../../../map";
import { COLOURS, format } from "../../../ui";
import { type Schemas, useEvaluation, useShownTurbines, useSite } from "../../kit";
import { cableColour, pathOf, weightOf } from "./look";

const PLAIN_STYLE = { color: COLOURS.muted, weight: 1.2, opacity: 0.5 };
const PIPELINE_STYLE = { color: COLOURS.ink, weight: 2, dashArray: "2 6" };

/** The cables of the turbines on the map, thin and grey, for steps that are about something else. */
export function PlainCables() {
  const { projection } = useMap();
  const links = useShownLinks();
  const [line] = useState(() =>
    L.polyline([], { ...PLAIN_STYLE, className: "cables", pane: "lines", interactive: false }),
  );
  useLayer(() => line, [line]);
  useEffect(() => {
    line.setLatLngs(links.map(({ path }) => path.map((point) => projection.toMap(point))));
  }, [line, links, projection]);
  return <Fixtures />;
}

/** The same, coloured by type, and the wider the more they carry. */
export function DetailedCables() {
  const { projection } = useMap();
  const links = useShownLinks();
  const types = useEvaluation().data?.cables?.types;
  const [lines] = useState(() => L.layerGroup());
  const drawn = useRef(new Map<number, { line: L.Polyline; key: string }>());
  useLayer(() => lines, [lines]);

  // Only the lines that change are touched, since each one makes the browser paint its part of the map again.
  useEffect(() => {
    const before = drawn.current;
    const mostMw = Math.max(...links.map((link) => link.load_mw));
    drawn.current = new Map();
    for (const { from, path, type, load_mw, length_m } of links) {
      const weight = weightOf(load_mw / mostMw);
      const text = `${format.quantity(load_mw, "MW", 1)} over ${format.distance(length_m)}\nCable: ${types?.[type]?.name}`;
      const key = [path, type, weight, text].join();
      const old = before.get(from);
      const line = old?.line ?? L.polyline([], { className: "cables", pane: "lines" }).addTo(lines);
      before.delete(from);
      drawn.current.set(from, { line, key });
      if (key === old?.key) continue;
      line.setLatLngs(path.map((point) => projection.toMap(point)));
      tooltip(line.setStyle({ color: cableColour(type), weight }), text);
    }
    for (const { line } of before.values()) lines.removeLayer(line);
  }, [lines, links, types, projection]);

  const items = types?.flatMap(({ name, length_m }, index) =>
    length_m > 0 ? [{ colour: cableColour(index), label: name, shape: "line" as const }] : [],
  );
  return (
    <>
      <Fixtures />
      {items && <Legend title="Cables, wider with load" items={items} />}
    </>
  );
}

function useShownLinks(): Schemas["CableLink"][] {
  const { data, turbines: evaluated } = useEvaluation();
  const shown = useShownTurbines();
  const links = evaluated?.length === shown.length ? data?.cables?.links : undefined;
  return useMemo(() => links?.map((link) => ({ ...link, path: pathOf(link, shown) })) ?? [], [links, shown]);
}

/** Pipelines, and the substations that the design placed because the site has none. */
function Fixtures() {
  const { projection } = useMap();
  const { site, cables } = useSite().study;
  const designed = useEvaluation().data?.cables?.substations;
  const placed = site.substations?.length ? undefined : designed;
  useLayer(() => {
    const icon = L.divIcon({ className: "substation", iconSize: [14, 14] });
    const markers = placed?.map(({ x, y }) => L.marker(projection.toMap([x, y]), { icon, keyboard: false }));
    return L.layerGroup(markers?.map((marker) => tooltip(marker, "Substation, placed for you")));
  }, [placed, projection]);

  const pipelines = cables?.pipelines;
  useLayer(() => pipelines && shapes(pipelines, { projection, style: PIPELINE_STYLE }), [pipelines, projection]);
  return null;
}
