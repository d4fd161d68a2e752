import type { FeatureCollection, MultiPolygon, Polygon, Position } from "geojson";
import L from "leaflet";
import { feature } from "topojson-client";
import fineUrl from "world-atlas/countries-10m.json?url";
import coarseUrl from "world-atlas/countries-110m.json?url";

const FINE_FROM_ZOOM = 6;
const LAND = { color: "#b9c6cc", weight: 1, fillColor: "#f4f3ee", fillOpacity: 1, interactive: false };
const loaded = new Map<string, Promise<{ rings: L.LatLngTuple[][]; bounds: L.LatLngBounds }[]>>();

/** A ring that crosses the date line carries on past 180°, and does not jump across the map. */
function unwrapped(ring: Position[]): L.LatLngTuple[] {
  let previous = ring[0]?.[0] ?? 0;
  const places = ring.map(([lng = 0, lat = 0]): L.LatLngTuple => {
    previous = lng + 360 * Math.round((previous - lng) / 360);
    return [lat, previous];
  });
  const turns = Math.round(L.latLngBounds(places).getCenter().lng / 360);
  return turns ? places.map(([lat, lng]) => [lat, lng - 360 * turns]) : places;
}

async function fetchLand(url: string) {
  const topology = await (await fetch(url)).json();
  const countries = feature(topology, "countries") as unknown as FeatureCollection<Polygon | MultiPolygon>;
  return countries.features
    .flatMap(({ geometry }) => (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates))
    .map((polygon) => polygon.map(unwrapped))
    .map((rings) => ({ rings, bounds: L.latLngBounds(rings[0] ?? []) }));
}

/** Draws the countries in view, from Natural Earth, until the function that it returns is called. */
export function showCoastlines(map: L.Map): () => void {
  const group = L.layerGroup([], { attribution: "Coastlines: Natural Earth" }).addTo(map);
  const renderer = L.canvas({ pane: "ground", padding: 0.5 });
  let drawn: unknown[] = [];

  async function draw() {
    const url = map.getZoom() >= FINE_FROM_ZOOM ? fineUrl : coarseUrl;
    if (!loaded.has(url)) loaded.set(url, fetchLand(url));
    const land = await loaded.get(url)?.catch(() => void loaded.delete(url));
    if (!land || !map.hasLayer(group) || (url === fineUrl) !== map.getZoom() >= FINE_FROM_ZOOM) return;
    const view = map.getBounds().pad(1);
    const wanted = land.filter(({ bounds }) => bounds.intersects(view));
    if (wanted.length === drawn.length && wanted.every((part, index) => part === drawn[index])) return;
    drawn = wanted;
    group.clearLayers();
    for (const { rings } of wanted) group.addLayer(L.polygon(rings, { ...LAND, renderer }));
  }

  map.on("moveend", draw);
  void draw();
  return () => {
    map.off("moveend", draw);
    group.remove();
  };
}
