import L from "leaflet";
import { useEffect, useState } from "react";
import { Legend, shapes, tooltip, useLayer, useMap } from "../../../map";
import { COLOURS, format } from "../../../ui";
import { useEvaluation, useShownTurbines, useSite } from "../../kit";
import { cableColour, pathOf, weightOf } from "./look";

const PIPELINE_STYLE = { color: COLOURS.ink, weight: 2, dashArray: "2 6" };

/** The cables of the turbines on the map: coloured by type, and the wider the more they carry. */
export function CableLayer({ detailed = false }: { detailed?: boolean }) {
  const { projection } = useMap();
  const { study } = useSite();
  const { data, turbines: evaluated } = useEvaluation();
  const shown = useShownTurbines();
  const design = data?.cables;
  const [lines] = useState(() => L.layerGroup());
  useLayer(() => lines, [lines]);

  useEffect(() => {
    const spare = lines.getLayers() as L.Polyline[];
    const links = design && evaluated?.length === shown.length ? design.links : [];
    const mostMw = Math.max(...links.map((link) => link.load_mw));
    for (const link of links) {
      const line = spare.pop() ?? L.polyline([], { pane: "lines", interactive: detailed }).addTo(lines);
      line.setLatLngs(pathOf(link, shown).map((point) => projection.toMap(point)));
      const weight = weightOf(link.load_mw / mostMw);
      line.setStyle({ color: cableColour(link.type), weight, opacity: detailed ? 0.95 : 0.55 });
      if (!detailed) continue;
      const carried = `${format.quantity(link.load_mw, "MW", 1)} over ${format.distance(link.length_m)}`;
      tooltip(line, `${carried}\nCable: ${design?.types[link.type]?.name}`);
    }
    for (const line of spare) lines.removeLayer(line);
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
