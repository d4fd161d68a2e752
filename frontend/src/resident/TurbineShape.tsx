import type { Size } from "./turbines";

const BLADE = "M-.014 0 L-.022 -.1 Q-.05 -.2 -.034 -.34 L-.004 -1 L.006 -.99 L.02 -.25 L.014 0Z";

/** A turbine that faces the viewer, in metres, with its foot at the origin. With a `phase` from 0 to 1 it turns. */
export function TurbineShape({ size, phase }: { size: Size; phase?: number }) {
  const [hub, radius] = [size.hub_height_m, size.rotor_diameter_m / 2];
  const [foot, top] = [0.018 * hub + 0.01 * radius, 0.022 * radius];
  return (
    <>
      <path d={`M${-foot} 0 L${-top} ${-hub} H${top} L${foot} 0Z`} />
      <g transform={`translate(0 ${-hub}) scale(${radius})`}>
        <g
          className={phase === undefined ? undefined : "rotor"}
          style={phase === undefined ? undefined : { animationDelay: `${-6 * phase}s` }}
        >
          {[0, 120, 240].map((angle) => (
            <path key={angle} d={BLADE} transform={`rotate(${angle})`} />
          ))}
        </g>
        <circle r={0.04} />
      </g>
    </>
  );
}
