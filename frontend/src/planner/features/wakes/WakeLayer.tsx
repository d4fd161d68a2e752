import { shapes, useLayer, useMap } from "../../../map";
import { format } from "../../../ui";
import type { Schemas } from "../../kit";

type Zones = readonly Schemas["WakeZone"][];

const COLOUR = "#4a2282";
/** Each zone lies within the one before it, so their tints add up. */
const TINT = 0.13;

export function WakeLayer({ zones }: { zones: Zones }) {
  const { projection } = useMap();
  useLayer(() => {
    const features = zones.map(({ geometry }) => ({ type: "Feature", geometry }));
    const style = { className: "wake", stroke: false, fillColor: COLOUR, fillOpacity: TINT };
    return shapes({ type: "FeatureCollection", features }, { projection, style });
  }, [zones, projection]);
  return null;
}

export function WakeKey({ zones }: { zones: Zones }) {
  const levels = zones.map(({ deficit }) => Math.round(100 * deficit));
  return (
    <div className="legend" role="group" aria-label="Legend: Wind speed lost">
      <strong>Wind speed lost, %</strong>
      <div className="wake-key">
        {levels.map((level, index) => (
          <div key={level} title={`At least ${format.quantity(level, "%")}`}>
            <div style={{ background: COLOUR, opacity: 1 - (1 - TINT) ** (index + 1) }} />
            {level}
          </div>
        ))}
      </div>
    </div>
  );
}
