import L from "leaflet";
import { useEffect, useRef, useState } from "react";
import { Legend, shapes, tooltip, useLayer, useMap } from "../../../map";
import { COLOURS, format } from "../../../ui";
import { type Schemas, useEvaluation, useShownTurbines, useSite } from "../../kit";
import { cableColour, pathOf, weightOf } from "./look";

const PIPELINE_STYLE = { color: COLOURS.ink, weight: 2, dashArray: "2 6" };

function describe({ load_mw, length_m, type }: Schemas["CableLink"], { types }: Schemas["CableDesign"]) {
  return `${format.quantity(load_mw, "MW", 1)} over ${format.distance(length_m)}\nCable: ${types[type]?.name}`;
}

/** The cables of the turbines on the map: coloured by type, and the wider the more they carry. */
export function CableLayer({ detailed = false }: { detailed?: boolean }) {
  const { projection } = useMap();
  const { study } = useSite();
  const { data, turbines: evaluated } = useEvaluation();
  const shown = useShownTurbines();
  const design = data?.cables;
  const [lines] = useState(() => L.layerGroup());
  const drawn = useRef(new Map<number, { line: L.Polyline; key: string }>());
  useLayer(() => lines, [lines]);

  // Only the lines that change are touched, since each one makes the browser paint its part of the map again.
  useEffect(() => {
    const before = drawn.current;
    const links = design && evaluated?.length === shown.length ? design.links : [];
    const mostMw = Math.max(...links.map((link) => link.load_mw));
    drawn.current = new Map();
    for (const link of links) {
      const [path, weight] = [pathOf(link, shown), weightOf(link.load_mw / mostMw)];
      const text = detailed && design ? describe(link, design) : "";
      const key = [path, link.type, weight, text].join();
      const old = before.get(link.from);
      const line = old?.line ?? L.polyline([], { pane: "lines", interactive: detailed }).addTo(lines);
      before.delete(link.from);
      drawn.current.set(link.from, { line, key });
      if (key === old?.key) continue;
      line.setLatLngs(path.map((point) => projection.toMap(point)));
      line.setStyle({ color: cableColour(link.type), weight, opacity: detailed ? 0.95 : 0.6 });
      if (text) tooltip(line, text);
    }
    for (const { line } of before.values()) lines.removeLayer(line);
  }, [lines, design, evaluated, shown, projection, detailed]);

  const placed = study.site.substations?.length ? undefined : design?.substations;
  useLayer(() => {
    const icon = L.divIcon({ className: "substation", iconSize: [14, 14] });
    const markers = placed?.map(({ x, y }) => L.marker(projection.toMap([x, y]), { icon, keyboard: false }));
    return L.layerGroup(markers?.map((marker) => tooltip(marker, "Substation, placed for you")));
  }, [placed, projection]);

  const pipelines = study.cables?.pipelines;
  useLayer(() => pipelines && shapes(pipelines, { projection, style: PIPELINE_STYLE }), [pipelines, projection]);

  if (!detailed || !design) return null;
  const items = design.types
    .map(({ name, length_m }, index) => ({ colour: cableColour(index), label: name, shape: "line" as const, length_m }))
    .filter(({ length_m }) => length_m > 0);
  return <Legend title="Cables, wider with load" items={items} />;
}

export const DetailedCableLayer = () => <CableLayer detailed />;
