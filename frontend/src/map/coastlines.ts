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

function landOf(url: string) {
  if (!loaded.has(url)) loaded.set(url, fetchLand(url));
  return loaded.get(url)?.catch(() => void loaded.delete(url));
}

/** By a coastline that can be a kilometre or more off, and that lacks small islands. */
export async function isAtSea(place: L.LatLngLiteral): Promise<boolean> {
  const near = (await landOf(fineUrl))?.filter(({ bounds }) => bounds.contains(place));
  return near?.every(({ rings: [outline = []] }) => !encloses(outline, place)) ?? false;
}

function encloses(ring: L.LatLngTuple[], { lat, lng }: L.LatLngLiteral): boolean {
  const crossings = ring.filter(([north, east], index) => {
    const [lastNorth, lastEast] = ring.at(index - 1) ?? [north, east];
    return north > lat !== lastNorth > lat && lng < east + ((lastEast - east) * (lat - north)) / (lastNorth - north);
  });
  return crossings.length % 2 === 1;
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
    const land = await landOf(url);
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
