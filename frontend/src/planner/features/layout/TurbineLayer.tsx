import L from "leaflet";
import { useEffect, useEffectEvent } from "react";
import { Legend, useLayer, useMap, useMapClick } from "../../../map";
import { COLOURS, format, RAMPS } from "../../../ui";
import { type Turbine, useLayout, useSite } from "../../kit";
import { useBaseline } from "../../session/baseline";
import { useEditor, useSceneState } from "../../session/hooks";
import { listenToPointer } from "./pointer";
import { TurbineMarkers } from "./TurbineMarkers";
import { scaleTop } from "./turbines";

export function TurbineLayer() {
  const { map, projection } = useMap();
  const { session, scene } = useEditor();
  const { canEdit } = useSite();
  const { setTurbines } = useLayout();
  const save = useEffectEvent((turbines: Turbine[]) => void setTurbines(turbines));
  useEffect(() => {
    const markers = new TurbineMarkers(map, projection, session, scene);
    const pointAt = (index: number | undefined) => markers.pointAt(index);
    const stop = listenToPointer({ map, projection, scene, canEdit, pointAt, save: (turbines) => save(turbines) });
    return () => {
      stop();
      markers.remove();
    };
  }, [map, projection, session, scene, canEdit]);
  const compared = useBaseline().evaluation;
  useEffect(() => scene.store.setState({ compared }), [scene, compared]);
  useMapClick((_, { originalEvent }) => originalEvent.shiftKey || scene.select([]));
  return null;
}

/** Where the baseline has a turbine and this layout has none. */
function useFormerPlaces(): Turbine[] {
  const { turbines } = useLayout().layout;
  const isPreview = useSceneState((state) => Boolean(state.preview));
  const taken = new Set(isPreview ? [] : turbines.map(({ x, y }) => `${x} ${y}`));
  return useBaseline().turbines.filter(({ x, y }) => !taken.has(`${x} ${y}`));
}

/** The colours' key, and the baseline's turbines as small rings. */
export function TurbineKey() {
  const { projection } = useMap();
  const { turbines } = useLayout().layout;
  const { name } = useBaseline();
  const former = useFormerPlaces();
  const [top, isAnyBroken, isAnyShown] = useSceneState(
    (state) =>
      [
        scaleTop(state),
        Boolean(state.evaluation?.violations.length),
        Boolean(state.evaluation?.turbines.length),
      ] as const,
  );
  const formerKey = JSON.stringify(former.map(({ x, y }) => [x, y]));
  useLayer(() => {
    const ring = {
      pane: "lines",
      radius: 3,
      color: COLOURS.muted,
      weight: 1,
      opacity: 0.7,
      fill: false,
      interactive: false,
    };
    return L.layerGroup(
      (JSON.parse(formerKey) as number[][]).map((point) => L.circleMarker(projection.toMap(point), ring)),
    );
  }, [formerKey, projection]);
  if (!isAnyShown) return null;
  const items = [
    isAnyBroken && { colour: COLOURS.danger, label: "Breaks a rule", shape: "ring" as const },
    turbines.some(({ locked }) => locked) && { colour: COLOURS.ink, label: "Locked", shape: "ring" as const },
    turbines.some(({ existing }) => existing) && { colour: COLOURS.grey, label: "Existing" },
    former.length > 0 && { colour: COLOURS.grey, label: name, shape: "ring" as const },
  ];
  const ramp = { colours: RAMPS.loss, low: "0", high: format.percent(top, 0) };
  return <Legend title="Wake loss" order={90} ramp={ramp} items={items.filter((item) => item !== false)} />;
}
