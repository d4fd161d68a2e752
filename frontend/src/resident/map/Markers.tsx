import L from "leaflet";
import { useEffect, useState } from "react";
import { tooltip, useLayer } from "../../map/layers";
import { useMap } from "../../map/MapView";
import type { Alternative, Proposal, Spot } from "../source";
import { useTexts } from "../texts";
import { planned, tipHeightM } from "../turbines";

/** How far around the turbines the map opens: to the nearest villages on land, and towards the coast at sea. */
const AROUND_M = { onshore: 1100, offshore: 25_000 };
const MOST_SYMBOLS = 40;

const placeOf = ({ latitude, longitude }: Spot) => L.latLng(latitude, longitude);

interface MarkersProps {
  proposal: Proposal;
  alternative: Alternative;
  spot: Spot | undefined;
}

/** The turbines, and the chosen spot with a line to the nearest planned one. */
export function Markers({ proposal, alternative, spot }: MarkersProps) {
  const { map } = useMap();
  const texts = useTexts();

  useEffect(() => {
    const places = proposal.alternatives.flatMap(({ turbines }) => planned(turbines)).map(placeOf);
    const bounds = L.latLngBounds(places);
    for (const place of places) bounds.extend(place.toBounds(2 * AROUND_M[proposal.kind]));
    map.fitBounds(bounds, { animate: false });
  }, [map, proposal]);

  useLayer(() => {
    const size = alternative.turbines.length > MOST_SYMBOLS || proposal.kind === "offshore" ? 8 : 28;
    const markers = alternative.turbines.map((turbine) => {
      const className = `dot ${size > 8 ? "symbol" : ""} ${turbine.existing ? "existing" : ""}`;
      const icon = L.divIcon({ className, iconSize: [size, size] });
      const marker = L.marker(placeOf(turbine), { icon, keyboard: false });
      const name = turbine.existing ? texts.map.existing : turbine.name;
      return tooltip(marker, `${name} · ${texts.number(tipHeightM(turbine))} m`);
    });
    return L.layerGroup(markers);
  }, [alternative, proposal, texts]);

  useLayer(() => {
    if (!spot) return null;
    const here = placeOf(spot);
    const nearest = planned(alternative.turbines)
      .map(placeOf)
      .reduce((best, other) => (here.distanceTo(other) < here.distanceTo(best) ? other : best));
    const icon = L.divIcon({ className: "pin", iconSize: [28, 28], iconAnchor: [14, 34] });
    return L.layerGroup([
      L.polyline([here, nearest], { className: "sight-line", pane: "lines", interactive: false }),
      L.marker(here, { icon, keyboard: false, interactive: false, zIndexOffset: 1000 }),
    ]);
  }, [spot, alternative]);
  return null;
}

/** A spot is chosen by a tap, by Enter for the map's middle, or by the device's location. */
export function useSpotChoice(onSpot: (spot: Spot) => void) {
  const { map } = useMap();
  const [isLost, setIsLost] = useState(false);
  useEffect(() => {
    function choose(place: L.LatLng) {
      const { lat, lng } = place.wrap();
      setIsLost(false);
      onSpot({ longitude: lng, latitude: lat });
    }
    const listeners: L.LeafletEventHandlerFnMap = {
      click: ({ latlng }) => {
        // Leaflet has focused the map, which would show the keyboard's crosshair.
        map.getContainer().blur();
        choose(latlng);
      },
      keydown: ({ originalEvent: { key, target } }) =>
        key === "Enter" && target === map.getContainer() && choose(map.getCenter()),
      locationfound: ({ latlng }) => {
        map.panInside(latlng, { padding: [80, 110] });
        choose(latlng);
      },
      locationerror: () => setIsLost(true),
    };
    map.on(listeners);
    return () => void map.off(listeners);
  }, [map, onSpot]);
  return { locate: () => map.locate({ enableHighAccuracy: true }), isLost };
}
