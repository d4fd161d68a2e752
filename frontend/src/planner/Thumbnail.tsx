import type { Schemas } from "../api/client";
import { COLOURS } from "../ui";

/** A boundary and its turbines, in a square from 0 to 1. */
export function Thumbnail({ rings, turbines }: Schemas["Thumbnail"]) {
  const dot = Math.min(0.05, 0.3 / Math.sqrt(turbines.length || 1));
  return (
    <svg className="thumbnail" viewBox="-0.1 -0.1 1.2 1.2" aria-hidden stroke={COLOURS.accent}>
      <path
        d={rings.map((ring) => `M${ring.join("L")}Z`).join("")}
        fill="#fff"
        fillOpacity={0.7}
        fillRule="evenodd"
        strokeOpacity={0.5}
        vectorEffect="non-scaling-stroke"
      />
      <path d={turbines.map((point) => `M${point}h0`).join("")} strokeWidth={dot} strokeLinecap="round" />
    </svg>
  );
}
