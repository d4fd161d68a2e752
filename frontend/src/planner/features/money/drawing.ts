import { useEffect, useEffectEvent, useState } from "react";
import { shapes, stopTool, useLayer, useMap, useMapClick, useTool, type XY } from "../../../map";
import { COLOURS } from "../../../ui";

const TOOL = "pipeline";

/** A tool that draws one line, a click for each point. */
export function useLineDrawing(onDrawn: (points: XY[]) => void) {
  const { map, projection } = useMap();
  const tool = useTool(TOOL, "Click along the pipeline, then press Done.");
  const [points, setPoints] = useState<XY[]>([]);
  useMapClick((point) => setPoints([...points, point]), TOOL);
  const finish = useEffectEvent(() => points.length > 1 && onDrawn(points));
  useEffect(() => {
    if (!tool.active) return;
    const done = () => void finish();
    map.on("tooldone", done);
    return () => {
      map.off("tooldone", done);
      setPoints([]);
    };
  }, [map, tool.active]);
  const stop = useEffectEvent(() => tool.active && stopTool());
  useEffect(() => () => void stop(), []);
  useLayer(() => {
    const drawn = ["LineString", "MultiPoint"].map((type) => ({ type, coordinates: points }));
    return shapes(drawn, { projection, pane: "notes", style: { color: COLOURS.accent, weight: 2 } });
  }, [points, projection]);
  return tool;
}
