import { useMap } from "../map";
import { NumberField } from "../ui";
import { useSite } from "./session/hooks";

interface Point {
  x: number;
  y: number;
}

/** Typed coordinates, in the study's crs. */
export function PointFields(props: { point: Point; disabled?: boolean; onChange: (point: Point) => void }) {
  const {
    point: { x, y },
    disabled,
    onChange,
  } = props;
  const { crs } = useSite().study;
  const { projection } = useMap();
  const [xLabel, yLabel] = crs === "EPSG:4326" ? ["Longitude", "Latitude"] : ["East (x)", "North (y)"];
  const shared = { disabled, ungrouped: true, unit: projection.isLocal ? "m" : undefined };
  return (
    <div className="columns">
      <NumberField {...shared} label={xLabel} value={x} onChange={(typed) => onChange({ x: typed, y })} />
      <NumberField {...shared} label={yLabel} value={y} onChange={(typed) => onChange({ x, y: typed })} />
    </div>
  );
}
