import { Swatch } from "../ui/Section";
import { MapCard } from "./MapView";

interface LegendProps {
  title: string;
  /** A continuous scale, with what its two ends stand for. */
  ramp?: { colours: readonly string[]; low: string; high: string };
  items?: readonly { colour: string; label: string; shape?: "area" | "line" | "ring" }[];
  order?: number;
}

export function Legend({ title, ramp, items, order }: LegendProps) {
  return (
    <MapCard order={order}>
      <div className="legend" role="group" aria-label={`Legend: ${title}`}>
        <strong>{title}</strong>
        {ramp && (
          <div className="legend-ramp">
            <div style={{ background: `linear-gradient(to right, ${ramp.colours.join()})` }} />
            <span>{ramp.low}</span>
            <span>{ramp.high}</span>
          </div>
        )}
        {items?.map(({ colour, label, shape = "area" }) => (
          <div key={label}>
            {shape === "area" ? (
              <Swatch colour={colour} />
            ) : (
              <span className={`swatch ${shape}`} style={{ color: colour }} />
            )}
            {label}
          </div>
        ))}
      </div>
    </MapCard>
  );
}
