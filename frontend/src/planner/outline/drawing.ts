import L from "leaflet";
import "@geoman-io/leaflet-geoman-free";
import "@geoman-io/leaflet-geoman-free/dist/leaflet-geoman.css";
import { useEffect, useEffectEvent } from "react";
import { stopTool, tooltip, useLayer, useMap, useTool } from "../../map";
import { COLOURS } from "../../ui";
import { type Area, areaAt, placesOf, spotIn } from "./area";

// Only a layer that asks for it can be edited or snapped to. Thousands of others then cost nothing while drawing.
L.PM.setOptIn(true);
// Geoman's handles do nothing by keyboard, and would each be a nameless stop on the way through the page.
L.Marker.mergeOptions({ keyboard: false });

const MOST_HANDLES = 200;
const HOW_TO_DRAW = "Click each corner, then the first one again.";

export const BOUNDARY_STYLE = { color: COLOURS.accent, weight: 2, fillColor: COLOURS.accent, fillOpacity: 0.05 };
export const EXCLUSION_STYLE = { color: COLOURS.muted, weight: 1.5, dashArray: "5 4", fillOpacity: 0.22 };

/** A tool that draws one polygon. */
export function useDrawing(name: string, onDrawn: (area: Area) => void) {
  const { map, projection } = useMap();
  const tool = useTool(name, HOW_TO_DRAW);
  const finish = useEffectEvent((corners: L.LatLng[]) => {
    stopTool();
    if (corners.length >= 3) onDrawn(areaAt([[corners]], projection));
  });
  useEffect(() => {
    if (!tool.active) return;
    let line: L.Polyline | undefined;
    const started: L.PM.DrawStartEventHandler = ({ workingLayer }) => (line = workingLayer as L.Polyline);
    const done = () => finish((line?.getLatLngs() ?? []) as L.LatLng[]);
    const created: L.PM.CreateEventHandler = ({ layer }) => {
      layer.remove();
      finish((layer as L.Polygon).getLatLngs().flat(2));
    };
    map.on("pm:drawstart", started).on("pm:create", created).on("tooldone", done);
    const look = { color: COLOURS.accent, weight: 2 };
    const hintlineStyle = { ...look, dashArray: "5 5" };
    map.pm.enableDraw("Polygon", { templineStyle: look, hintlineStyle, tooltips: false, finishOn: "dblclick" });
    return () => {
      map.off("pm:drawstart", started).off("pm:create", created).off("tooldone", done);
      map.pm.disableDraw();
    };
  }, [map, tool.active]);
  return tool;
}

/** Shows an area with a handle on each corner. A right click removes a corner. */
export function useCorners(area: Area | undefined, onChange: (area: Area) => void) {
  const { map, projection } = useMap();
  const report = useEffectEvent((places: L.LatLng[][][]) => onChange(areaAt(places, projection, area)));
  useEffect(() => {
    if (!area) return;
    const options = { ...BOUNDARY_STYLE, pane: "site", pmIgnore: false, interactive: false };
    const polygon = L.polygon(placesOf(area, projection), options).addTo(map);
    // Geoman is still at work on the handles when it reports an edit.
    polygon.on("pm:edit", () => setTimeout(() => report(polygon.getLatLngs() as L.LatLng[][][])));
    polygon.pm.enable({ limitMarkersToCount: MOST_HANDLES, removeLayerBelowMinVertexCount: false, snappable: false });
    return () => {
      polygon.off("pm:edit").pm.disable();
      polygon.remove();
    };
  }, [map, projection, area]);
}

/** Marks the spot at which the server refused an outline. */
export function useRefusedSpot(message: string | undefined) {
  const { projection } = useMap();
  useLayer(() => {
    const spot = spotIn(message ?? "");
    if (!spot) return null;
    const ring = { radius: 12, color: COLOURS.danger, weight: 3, pane: "notes", interactive: false };
    const label = { permanent: true, offset: L.point(0, -12) };
    return tooltip(L.circleMarker(projection.toMap(spot), ring), "The outline crosses itself here", label);
  }, [message, projection]);
}
