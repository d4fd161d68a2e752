import type { Feature, GeoJsonObject } from "geojson";
import L from "leaflet";
import { type DependencyList, useEffect } from "react";
import { type Pane, useMap } from "./MapView";
import { LON_LAT, type Projection } from "./projection";

/** Keeps a Leaflet layer on the map, and makes it anew when a dependency changes. */
export function useLayer(make: () => L.Layer | null | undefined, dependencies: DependencyList) {
  const { map } = useMap();
  useEffect(() => {
    const layer = make()?.addTo(map);
    return () => void layer?.remove();
    // eslint-disable-next-line react-hooks/exhaustive-deps -- checked where this hook is called
  }, [map, ...dependencies]);
}

/** For anything that Leaflet would otherwise read as HTML. Line breaks are kept. */
export function textNode(text: string): HTMLElement {
  return Object.assign(document.createElement("span"), { textContent: text, className: "map-text" });
}

export function tooltip<Layer extends L.Layer>(layer: Layer, text: string, options?: L.TooltipOptions): Layer {
  return layer.bindTooltip(textNode(text), { direction: "top", sticky: !options?.permanent, opacity: 1, ...options });
}

type Style = L.PathOptions & { radius?: number };

export interface ShapeOptions {
  /** Points are drawn as circles of `radius` pixels. */
  style: Style | ((feature: Feature) => Style);
  tooltip?: (feature: Feature) => string;
  pane?: Pane;
  /** The map's canvas, for thousands of objects. It lies below all other shapes. */
  canvas?: L.Canvas;
  /** Of the data. By default it is in longitude and latitude. */
  projection?: Projection;
}

/** GeoJSON as a layer that can be neither edited nor snapped to. */
export function shapes(data: object, { style, tooltip: text, pane = "areas", canvas, projection }: ShapeOptions) {
  const shared = { pane, renderer: canvas, interactive: Boolean(text) };
  return L.geoJSON(data as GeoJsonObject, {
    ...shared,
    style: style as L.StyleFunction,
    coordsToLatLng: (point) => L.latLng((projection ?? LON_LAT).toMap(point)),
    pointToLayer: (_, place) => L.circleMarker(place, { ...shared, radius: 4 }),
    onEachFeature: (feature, layer) => text && tooltip(layer, text(feature)),
  });
}
