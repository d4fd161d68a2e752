import { useQuery } from "@tanstack/react-query";
import type { FeatureCollection } from "geojson";
import L from "leaflet";
import { useEffect, useState } from "react";
import type { Schemas } from "../../api/client";
import { Basemap } from "../../map/Basemap";
import { shapes, useLayer } from "../../map/layers";
import { useMap } from "../../map/MapView";
import { objectsLayer } from "../../map/objects";
import { source } from "../source";

const LAYER = { color: "#8a5a9e", weight: 2, fillOpacity: 0.12 };

/** What lies under the turbines: tiles, or without them the snapshot's own map; and the planner's public layers. */
export function Ground({ page }: { page: Schemas["PublicPage"] }) {
  const { map } = useMap();
  const { invented_map: isInvented, layers } = page.proposal;
  const tileUrl = isInvented ? null : page.tile_url;
  const [tilesFailed, setTilesFailed] = useState(false);
  const { data } = useQuery({ queryKey: ["map"], queryFn: source.baseMap, enabled: !tileUrl || tilesFailed });

  useEffect(() => {
    map.eachLayer((layer) => layer instanceof L.TileLayer && layer.once("tileerror", () => setTilesFailed(true)));
  }, [map]);

  useLayer(() => (data ? objectsLayer(map, data as FeatureCollection) : null), [map, data]);
  useLayer(
    () => L.layerGroup(layers.map(({ name, geometry }) => shapes(geometry, { style: LAYER, tooltip: () => name }))),
    [layers],
  );
  return !isInvented && <Basemap tileUrl={tileUrl} credit={page.tile_credit} />;
}
