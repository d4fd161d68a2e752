import L from "leaflet";
import { Legend, tooltip, useLayer, useMap } from "../../../map";
import { type ZoneKind, zoneKey, zoneLayer } from "../../../map/zones";
import { COLOURS, Failed, format, Segmented } from "../../../ui";
import { useAssessment, useImpact, useImpactMaps, useShownZones } from "./state";

const TITLES = { noise: "Noise, dB(A)", shadow: "Shadow, hours a year" };
const HOME = { pane: "notes", radius: 4, color: "#fff", weight: 1.5, fillOpacity: 1 };

export function ZoneChoice() {
  const { isLocal } = useMap().projection;
  const { kind, show } = useShownZones();
  const maps = useImpactMaps(kind !== "none");
  const options = [
    { value: "none", label: "No layer" },
    { value: "noise", label: "Noise" },
    { value: "shadow", label: "Shadow", disabled: isLocal },
  ] as const;
  return (
    <>
      <Segmented label="Show on the map" options={options} value={kind} onChange={show} />
      {kind !== "none" && <Failed error={maps.error} retry={maps.refetch} />}
    </>
  );
}

export function ImpactLayers() {
  const { projection } = useMap();
  const { kind } = useShownZones();
  const { homes } = useImpact().impact;
  useLayer(() => {
    const dot = (home: { x: number; y: number }) =>
      L.circleMarker(projection.toMap([home.x, home.y]), { ...HOME, fillColor: COLOURS.ink });
    return L.layerGroup((homes ?? []).map((home, index) => tooltip(dot(home), home.name ?? `Home ${index + 1}`)));
  }, [homes, projection]);
  return kind !== "none" && <Zones kind={kind} />;
}

/** The zones, and the most affected homes: red where they are above their limit. */
function Zones({ kind }: { kind: ZoneKind }) {
  const { projection } = useMap();
  const maps = useImpactMaps(true);
  const zones = maps.data?.[kind];
  const homes = useAssessment().data?.homes;
  useLayer(() => zones && zoneLayer(kind, zones, projection), [kind, zones, projection]);
  useLayer(() => {
    const dots = (homes ?? []).map((home) => {
      const fillColor = (kind === "noise" ? home.too_loud : home.too_shaded) ? COLOURS.danger : COLOURS.ink;
      const noise = `${format.quantity(home.noise_dba, "dB(A)", 1)}, limit ${home.noise_limit_dba}`;
      const text = `${home.name}\n${noise}\n${format.quantity(home.shadow_hours_per_year, "h of shadow a year", 1)}`;
      return tooltip(L.circleMarker(projection.toMap([home.x, home.y]), { ...HOME, fillColor }), text);
    });
    return L.layerGroup(dots);
  }, [kind, homes, projection]);
  return <Legend title={maps.isFetching ? "Computing…" : TITLES[kind]} items={zoneKey(kind, zones ?? [])} />;
}
