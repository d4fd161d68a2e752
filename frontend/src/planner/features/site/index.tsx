import { useEffect } from "react";
import { shapes, useLayer, useMap } from "../../../map";
import { type Feature, useSite } from "../../kit";

function Boundary() {
  const { map, projection } = useMap();
  const { boundary } = useSite().study.site;
  useLayer(() => shapes(boundary, { projection, style: { color: "#0b6e75", fill: false } }), [boundary, projection]);
  useEffect(
    () => void map.fitBounds(shapes(boundary, { projection, style: {} }).getBounds()),
    [map, boundary, projection],
  );
  return null;
}

export default { layers: [{ component: Boundary }] } satisfies Feature;
