import L from "leaflet";

const SAME_VIEW_PX = 3;
const refits = new WeakMap<L.Map, () => void>();

/** Brings places into view, clear of the strip and the cards. Until the map is moved, they stay so when it is resized. */
export function fit(map: L.Map, places: L.LatLngLiteral[]) {
  const isRoomy = map.getSize().x > 700;
  const isTall = map.getSize().y > 550;
  const paddingTopLeft = L.point(isRoomy ? 70 : 30, 110);
  const paddingBottomRight = L.point(isRoomy ? 200 : 30, isRoomy || !isTall ? 50 : 100);
  map.fitBounds(L.latLngBounds(places), { paddingTopLeft, paddingBottomRight, animate: false, maxZoom: 17 });

  const [centre, zoom] = [map.getCenter(), map.getZoom()];
  function refit() {
    const hasMoved =
      map.getZoom() !== zoom || map.project(map.getCenter()).distanceTo(map.project(centre)) > SAME_VIEW_PX;
    if (!hasMoved) fit(map, places);
  }
  map.off("resize", refits.get(map) ?? refit).on("resize", refit);
  refits.set(map, refit);
}
