import L from "leaflet";
import { useMap } from "../../map";
import { useSite } from "../session/hooks";
import { placesOf } from "./area";
import { fit } from "./fit";

/** Gives the function that brings the boundary into view, with the substations that are close to it. */
export function useShowSite() {
  const { map, projection } = useMap();
  const { boundary, substations = [] } = useSite().study.site;
  return () => {
    const corners = placesOf(boundary, projection).flat(2);
    const surroundings = L.latLngBounds(corners).pad(0.5);
    const near = substations
      .map(({ x, y }) => projection.toMap([x, y]))
      .filter((place) => surroundings.contains(place));
    fit(map, [...corners, ...near]);
  };
}
