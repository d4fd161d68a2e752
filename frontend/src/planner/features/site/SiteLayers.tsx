import L from "leaflet";
import { useEffect, useEffectEvent } from "react";
import { roundedPoint, shapes, tooltip, useLayer, useMap } from "../../../map";
import { useSite } from "../../kit";
import { placesOf } from "../../outline/area";
import { BOUNDARY_STYLE, EXCLUSION_STYLE, useCorners, useRefusedSpot } from "../../outline/drawing";
import { useShowSite } from "../../outline/useShowSite";
import { useOutlines } from "./outlines";

const MANY_EXCLUSIONS = 100;

export function Outlines() {
  const { map, canvas, projection } = useMap();
  const { boundary, target, edited, refusal, save } = useOutlines();
  const { exclusions } = useSite().study.site;

  useLayer(
    () => (target === "boundary" ? null : shapes(boundary, { projection, pane: "site", style: BOUNDARY_STYLE })),
    [boundary, projection, target],
  );
  useLayer(() => {
    const others = exclusions?.filter((_, index) => index !== target) ?? [];
    const renderer = others.length > MANY_EXCLUSIONS ? canvas : undefined;
    return shapes(others, { projection, pane: "site", canvas: renderer, style: EXCLUSION_STYLE });
  }, [exclusions, projection, canvas, target]);
  useCorners(edited, (area) => target !== undefined && save(target, area));
  useRefusedSpot(refusal);

  const showSite = useEffectEvent(useShowSite());
  useEffect(() => showSite(), []);
  useEffect(() => {
    const bounds = L.latLngBounds(placesOf(boundary, projection).flat(2));
    if (!map.getBounds().intersects(bounds)) showSite();
  }, [map, boundary, projection]);
  return null;
}

export function Substations() {
  const { projection } = useMap();
  const { study, canEdit, patch } = useSite();
  const { substations } = study.site;
  useLayer(() => {
    const markers = substations?.map(({ x, y }, index, all) => {
      const name = `Substation ${index + 1}`;
      const icon = L.divIcon({ className: "substation", iconSize: [14, 14] });
      const marker = L.marker(projection.toMap([x, y]), { icon, draggable: canEdit });
      return tooltip(marker, name).on("dragend", () => {
        const [newX, newY] = roundedPoint(projection, marker.getLatLng());
        void patch({ site: { substations: all.with(index, { x: newX, y: newY }) } });
      });
    });
    return L.layerGroup(markers);
  }, [substations, projection, canEdit, patch]);
  return null;
}
