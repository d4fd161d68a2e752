/** A site's OpenStreetMap objects as a quiet map. They are drawn on canvases, and take no part in clicks or snapping. */

import type { FeatureCollection, Position } from "geojson";
import L from "leaflet";
import { COLOURS } from "../ui/colours";
import { shapes } from "./layers";

export const HOME_COLOURS = { certain: "#8c3b2e", uncertain: "#e08a3c" } as const;

const PANE = "objects";
const ABOVE_TILES = "300";

const area = (colour: string, fillOpacity = 0.5) => ({ color: colour, weight: 0.8, fillOpacity });
const line = (color: string, weight: number, dashArray?: string) => ({ color, weight, dashArray, fill: false });

/** From the bottom up. Other classes are not drawn. */
const STYLES: Record<string, L.PathOptions> = {
  ground: { color: "#f4f3ec", stroke: false, fillOpacity: 1 },
  settlements: area("#ddd3c8", 0.7),
  industry: area("#d5d0dc", 0.7),
  forest: area("#a9cba0"),
  leisure: area("#d9d58e"),
  military: area("#d8a9a9", 0.3),
  airfields: area("#bcc3d6", 0.4),
  protected_areas: { ...area("#4f9a6a", 0.15), weight: 1.5, dashArray: "4 3" },
  water: { ...area("#8dbbd6", 0.8), weight: 1.5 },
  minor_roads: line("#c3beb4", 1),
  main_roads: line("#a59a84", 2),
  motorways: line("#a08260", 3.5),
  railways: line("#6d767b", 1.5, "7 4"),
  power_lines: line("#7d7396", 1.2, "1 4"),
  other_buildings: area("#a9a9a4", 1),
  uncertain_dwellings: { ...area(HOME_COLOURS.uncertain, 1), weight: 1.5 },
  dwellings: { ...area(HOME_COLOURS.certain, 1), weight: 1.5 },
  turbines: { color: COLOURS.ink, weight: 2, fillColor: "#fff", fillOpacity: 1 },
};

/** For the features of the server's base map. */
export function objectsLayer(map: L.Map, { features }: FeatureCollection): L.Layer {
  if (!map.getPane(PANE)) map.createPane(PANE).style.zIndex = ABOVE_TILES;
  const canvas = L.canvas({ pane: PANE, padding: 0.3 });
  const layers = Object.entries(STYLES).flatMap(([name, style]) =>
    features
      .filter(({ properties }) => properties?.class === name)
      .map(({ geometry }) => {
        if (geometry.type === "MultiPoint" && name !== "turbines") return new Dots(geometry.coordinates, style.color);
        const fill = style.fill ?? !geometry.type.endsWith("LineString");
        return shapes(geometry, { canvas, style: { ...style, fill, fillRule: "nonzero" } });
      }),
  );
  const isInvented = features.some(({ properties }) => properties?.class === "ground");
  const attribution = isInvented ? "An invented map" : "© OpenStreetMap contributors";
  return L.layerGroup(layers, { attribution: features.length ? attribution : undefined }).on("remove", () =>
    canvas.remove(),
  );
}

/** A town's buildings, which are too many for one marker each. */
class Dots extends L.GridLayer {
  private readonly points: L.Point[];
  private readonly colour: string;

  constructor(positions: Position[], colour: string = COLOURS.grey) {
    super({ pane: PANE, zIndex: 200, maxZoom: 20 });
    this.points = positions.map(([lng = 0, lat = 0]) => L.CRS.EPSG3857.latLngToPoint({ lng, lat }, 0));
    this.colour = colour;
  }

  protected override createTile({ x, y, z }: L.Coords): HTMLElement {
    const side = this.getTileSize().x;
    const tile = Object.assign(document.createElement("canvas"), { width: side, height: side });
    const context = tile.getContext("2d");
    if (!context) return tile;
    context.fillStyle = this.colour;
    const scale = 2 ** z;
    const size = Math.min(Math.max(2 ** (z - 13.5), 1.5), 10);
    for (const point of this.points) {
      const left = point.x * scale - x * side - size / 2;
      const top = point.y * scale - y * side - size / 2;
      if (left > -size && left < side && top > -size && top < side) context.fillRect(left, top, size, size);
    }
    return tile;
  }
}
