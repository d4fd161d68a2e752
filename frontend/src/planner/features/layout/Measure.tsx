import L from "leaflet";
import { useEffect, useState } from "react";
import { distanceM, tooltip, useLayer, useMap, useMapClick } from "../../../map";
import { COLOURS, format } from "../../../ui";
import { useLayout, useSite } from "../../kit";
import { rotorDiameterM } from "./turbines";

const SNAP_PX = 12;

/** A line through the clicked points and on to the pointer, with its length. Points snap to turbines. */
export function Measure() {
  const { map, projection } = useMap();
  const { turbines } = useLayout().layout;
  const diameterM = rotorDiameterM(useSite().study, turbines[0]);
  const [points, setPoints] = useState<L.LatLngLiteral[]>([]);
  const [pointer, setPointer] = useState<L.LatLngLiteral>();

  function snapped(place: L.LatLngLiteral) {
    const pixel = map.latLngToContainerPoint(place);
    const places = turbines.map(({ x, y }) => projection.toMap([x, y]));
    return places.find((other) => map.latLngToContainerPoint(other).distanceTo(pixel) < SNAP_PX) ?? place;
  }

  useMapClick((_, { latlng }) => setPoints([...points, snapped(latlng)]), "measure");
  useEffect(() => {
    const listeners = {
      mousemove: ({ latlng }: L.LeafletMouseEvent) => setPointer(latlng),
      mouseout: () => setPointer(undefined),
    };
    map.on(listeners);
    return () => void map.off(listeners);
  }, [map]);

  const end = pointer && points.length ? snapped(pointer) : undefined;
  useLayer(() => {
    const path = points.concat(end ?? []);
    const lengthM = path.reduce((sum, to, index) => sum + distanceM(projection, path[index - 1] ?? to, to), 0);
    const look = { pane: "notes", color: COLOURS.ink, weight: 2, interactive: false };
    const dots = path.map((place) => L.circleMarker(place, { ...look, radius: 3, fillColor: "#fff", fillOpacity: 1 }));
    const text = `${format.distance(lengthM)} · ${format.quantity(lengthM / diameterM, "D", 1)}`;
    const last = dots.at(-1);
    if (last) tooltip(last, text, { permanent: true, offset: [0, -6] });
    return L.layerGroup([L.polyline(path, { ...look, dashArray: "6 5" }), ...dots]);
  }, [points, end, projection, diameterM]);
  return null;
}
