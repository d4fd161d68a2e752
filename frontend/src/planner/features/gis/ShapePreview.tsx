import { useEffect, useMemo } from "react";
import { Legend, shapes, useLayer, useMap } from "../../../map";
import { COLOURS } from "../../../ui";
import { fit } from "../../outline/fit";
import { useSite } from "../../kit";

const STYLE = { color: COLOURS.warning, weight: 2.5, fillOpacity: 0.3, radius: 6 };

/** Shapes in the study's crs that are not accepted yet, in view together with the site. */
export function ShapePreview({ geometry }: { geometry: object }) {
  const { map, projection } = useMap();
  const { boundary } = useSite().study.site;
  const layer = useMemo(() => shapes(geometry, { style: STYLE, pane: "notes", projection }), [geometry, projection]);
  useLayer(() => layer, [layer]);
  useEffect(() => {
    const bounds = layer.getBounds().extend(shapes(boundary, { style: STYLE, projection }).getBounds());
    fit(map, [bounds.getSouthWest(), bounds.getNorthEast()]);
  }, [map, layer, boundary, projection]);
  return <Legend title="Preview" order={-10} items={[{ colour: COLOURS.warning, label: "From the file" }]} />;
}
