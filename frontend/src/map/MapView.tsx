import L from "leaflet";
import "leaflet/dist/leaflet.css";
import { createContext, type ReactNode, use, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { createPortal } from "react-dom";
import "./map.css";
import { LON_LAT, type Projection } from "./projection";

/** From the bottom up. Tiles lie at 200, markers at 600. */
const PANES = { ground: 150, bulk: 402, areas: 410, site: 420, lines: 430, turbines: 450, notes: 460 };
const LAST_ANIMATION_MS = 500;

export type Pane = keyof typeof PANES;

interface Parts {
  map: L.Map;
  /** One canvas for all layers of thousands of objects. */
  canvas: L.Canvas;
  cards: HTMLElement;
}

const MapContext = createContext<(Parts & { projection: Projection }) | null>(null);

function createParts(): Parts {
  const options = { zoomControl: false, boxZoom: false, zoomSnap: 0.25, minZoom: 2, maxZoom: 20, pmIgnore: false };
  const map = L.map(document.createElement("div"), options).setView([51, 9], 5);
  for (const [name, level] of Object.entries(PANES)) map.createPane(name).style.zIndex = String(level);
  map.attributionControl.setPrefix(false);
  L.control.scale({ imperial: false }).addTo(map);
  L.control.zoom({ position: "bottomleft" }).addTo(map);
  return { map, canvas: L.canvas({ pane: "bulk" }), cards: L.DomUtil.create("div", "map-cards") };
}

/** Owns a map. Everything inside can draw on it, and one `MapView` inside shows it. */
export function MapProvider({ projection = LON_LAT, children }: { projection?: Projection; children: ReactNode }) {
  const [parts] = useState(createParts);
  // Leaflet throws if a map is removed while it zooms.
  useEffect(() => () => void setTimeout(() => parts.map.remove(), LAST_ANIMATION_MS), [parts]);
  const value = useMemo(() => ({ ...parts, projection }), [parts, projection]);
  return <MapContext value={value}>{children}</MapContext>;
}

export function useMap() {
  const parts = use(MapContext);
  if (!parts) throw new Error("A map layer must be inside a MapProvider.");
  return parts;
}

/** Fills its parent, which must be positioned. */
export function MapView({ label, children }: { label: string; children?: ReactNode }) {
  const { map, cards } = useMap();
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const container = map.getContainer();
    container.setAttribute("role", "application");
    container.setAttribute("aria-label", label);
    container.style.position = "absolute";
    host.current?.replaceChildren(container, cards);
    map.invalidateSize({ animate: false });
    const observer = new ResizeObserver(() => map.invalidateSize({ animate: false }));
    observer.observe(container);
    return () => observer.disconnect();
  }, [map, cards, label]);
  return (
    <div className="map">
      <div ref={host} />
      {children}
    </div>
  );
}

/** A card in the stack at the map's lower right corner. A lower `order` comes higher up. */
export function MapCard({ order = 0, children }: { order?: number; children: ReactNode }) {
  return createPortal(
    <div className="map-card" style={{ order }}>
      {children}
    </div>,
    useMap().cards,
  );
}
