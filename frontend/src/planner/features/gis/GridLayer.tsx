import { useQuery } from "@tanstack/react-query";
import L from "leaflet";
import { useEffect, useState } from "react";
import { create } from "zustand";
import { Legend, useLayer, useMap } from "../../../map";
import { format, RAMPS } from "../../../ui";
import { api, ok, useSite } from "../../kit";
import { type Cells, type Grid, picture, unpack } from "./grid";

export type GridKey = "water_depth_m" | "elevation_m";

export const GRIDS = {
  water_depth_m: { title: "Water depth", ramp: RAMPS.cool },
  elevation_m: { title: "Ground height", ramp: ["#f4f1e1", "#dcc994", "#b3925a", "#7a5b34", "#46321e"] },
} as const;

/** Depths are shown from the start, since foundations depend on them. A preview takes the place of either. */
export const useGridView = create(() => ({ water_depth_m: true, elevation_m: false, isPreviewing: false }));

export function useSiteGrid(key: GridKey, enabled = true) {
  const { site, path } = useSite();
  const digest = site.attachments[key];
  return useQuery({
    queryKey: ["grid", site.id, key, digest],
    queryFn: () => ok(api.GET("/api/v1/sites/{site_id}/grids/{key}", { params: { path: { ...path, key } } })),
    enabled: enabled && Boolean(digest),
    staleTime: Infinity,
  });
}

export function SiteGrids() {
  return (Object.keys(GRIDS) as GridKey[]).map((key) => <SiteGrid key={key} name={key} />);
}

function SiteGrid({ name }: { name: GridKey }) {
  const isShown = useGridView((view) => view[name] && !view.isPreviewing);
  const grid = useSiteGrid(name, isShown).data;
  return isShown && grid && <GridLayer name={name} grid={grid} />;
}

export function GridLayer({ name, grid, isPreview }: { name: GridKey; grid: Grid; isPreview?: boolean }) {
  const { map, projection } = useMap();
  const { title, ramp } = GRIDS[name];
  const [unpacked, setUnpacked] = useState<{ grid: Grid; cells: Cells }>();
  useEffect(() => void unpack(grid).then((cells) => setUnpacked({ grid, cells })), [grid]);
  useEffect(() => {
    if (!isPreview) return;
    useGridView.setState({ isPreviewing: true });
    return () => useGridView.setState({ isPreviewing: false, [name]: true });
  }, [isPreview, name]);
  useLayer(() => {
    if (!unpacked) return;
    const { url, bounds } = picture(unpacked.grid, unpacked.cells, ramp, map, projection);
    return L.imageOverlay(url, bounds, { pane: "overlayPane", opacity: 0.6, alt: title });
  }, [unpacked, ramp, title, map, projection]);
  if (!unpacked) return null;
  const [low, high] = [format.quantity(unpacked.cells.low, "m"), format.quantity(unpacked.cells.high, "m")];
  return <Legend title={title} order={20} ramp={{ colours: ramp, low, high }} />;
}
