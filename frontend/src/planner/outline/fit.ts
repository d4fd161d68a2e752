import L from "leaflet";

/** Brings places into view, clear of the strip and the cards. */
export function fit(map: L.Map, places: L.LatLngLiteral[], animate = true) {
  const isRoomy = map.getSize().x > 700;
  const paddingTopLeft = L.point(isRoomy ? 80 : 30, 120);
  const paddingBottomRight = L.point(isRoomy ? 200 : 30, isRoomy ? 60 : 30);
  map.fitBounds(L.latLngBounds(places), { paddingTopLeft, paddingBottomRight, animate, maxZoom: 17 });
}
