import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { FeatureCollection } from "geojson";
import L from "leaflet";
import { Legend, MapCard, shapes, useLayer, useMap } from "../../../map";
import { HOME_COLOURS, objectsLayer } from "../../../map/objects";
import { COLOURS, Swatch } from "../../../ui";
import { api, ok, useSite } from "../../kit";
import { useShownZones } from "../impact/state";
import { useArea, useAreaQuestion, useInventory, useObjectsKey } from "./state";

const LAND = { color: "#a87b00", weight: 1, fillColor: "#f7d54a", fillOpacity: 0.5 };
const FAINT_LAND = { ...LAND, opacity: 0.7, fillOpacity: 0.3 };
const TO_CHECK = { stroke: false, fillColor: "#dba0b4", fillOpacity: 0.6 };
const OWN = { color: "#0072b2", weight: 2, fillOpacity: 0.25, radius: 5 };
const DESIGNATED = { color: "#4a2282", weight: 2, dashArray: "8 5", fill: false };

export function Objects() {
  const { map } = useMap();
  const { path, hasObjects } = useAreaQuestion();
  const { data } = useQuery({
    queryKey: ["map objects", ...useObjectsKey()],
    queryFn: async () =>
      (await ok(api.GET("/api/v1/sites/{site_id}/osm/objects", { params: { path } }))) as FeatureCollection,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
    enabled: hasObjects,
  });
  useLayer(() => (hasObjects && data ? objectsLayer(map, data) : null), [map, hasObjects, data]);
  return null;
}

/** Faint where it is only the ground for other things. */
export function Land({ faint = false }: { faint?: boolean }) {
  const { projection } = useMap();
  const { area, preview } = useArea();
  const { layers, wind_areas } = useSite().study.site;
  const geometry = (preview ?? area)?.geometry;
  const style = faint ? FAINT_LAND : LAND;
  useLayer(() => geometry && shapes(geometry, { projection, style }), [geometry, projection, style]);
  useLayer(() => {
    const own = layers?.map(({ geometry: shape }) => shape) ?? [];
    const options = { projection, pane: "site" } as const;
    return L.layerGroup([
      shapes(wind_areas ?? [], { ...options, style: DESIGNATED }),
      shapes(own, { ...options, style: OWN }),
    ]);
  }, [layers, wind_areas, projection]);
  return (
    faint &&
    geometry && (
      <MapCard order={95}>
        <Swatch colour={LAND.fillColor} />
        Potential area
      </MapCard>
    )
  );
}

export const FaintLand = () => <Land faint />;

/** It gives way to zones of noise or shadow, whose colours it would falsify. */
export const LayoutLand = () => useShownZones().kind === "none" && <FaintLand />;

/** The zones to check, and the key to all that the onshore layers draw. */
export function Zones() {
  const { projection } = useMap();
  const { area, preview } = useArea();
  const held = useInventory().data;
  const { layers, wind_areas } = useSite().study.site;
  const zones = preview ? undefined : area?.zones;
  useLayer(() => {
    const geometries = zones?.map(({ geometry }) => geometry) ?? [];
    return shapes(geometries, { projection, pane: "site", style: TO_CHECK });
  }, [zones, projection]);
  const items = [
    { when: area, colour: LAND.fillColor, label: "Potential area" },
    { when: area?.zones.length, colour: TO_CHECK.fillColor, label: "To check" },
    { when: held?.counts.dwellings, colour: HOME_COLOURS.certain, label: "Home" },
    { when: held?.uncertain_dwellings, colour: HOME_COLOURS.uncertain, label: "Perhaps a home" },
    { when: held?.counts.turbines, colour: COLOURS.ink, label: "Existing turbine", shape: "ring" as const },
    { when: layers?.length, colour: OWN.color, label: "Own layer" },
    { when: wind_areas?.length, colour: DESIGNATED.color, label: "Designated area", shape: "line" as const },
  ].filter(({ when }) => when);
  return items.length > 0 && <Legend title="Land" items={items} />;
}
