import { COLOURS, rampColour, RAMPS } from "../colours";
import { percent } from "../format";
import { Swatch } from "../Section";

export interface Rose {
  direction_deg: readonly number[];
  /** The lower edge of each class. */
  speed_class_ms: readonly number[];
  /** Shares of all time, by direction and speed class. */
  share: readonly (readonly number[])[];
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

/** The point at a bearing, clockwise from north, in SVG coordinates. */
function atBearing(bearingDeg: number, radius: number): [number, number] {
  const angle = (bearingDeg * Math.PI) / 180;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
}

function wedge(directionDeg: number, widthDeg: number, radius: number): string {
  const [from, to] = [-0.45, 0.45].map((side) => atBearing(directionDeg + side * widthDeg, radius));
  return `M0,0L${from}A${radius},${radius} 0 0 1 ${to}Z`;
}

/** Petals point to where the wind comes from. A `bare` rose has no key and no scale. */
export function WindRose({ rose, size = 220, bare }: { rose: Rose; size?: number; bare?: boolean }) {
  const totals = rose.share.map(sum);
  const most = Math.max(...totals);
  // An even number of per cent, so that the inner ring has a whole one.
  const rim = Math.ceil(50 * most || 1) / 50;
  const radius = size / 2 - 15;
  const classes = rose.speed_class_ms;
  const colour = (index: number) => rampColour(RAMPS.cool, index / (classes.length - 1));
  const label = `Wind rose. The wind comes most often from ${rose.direction_deg[totals.indexOf(most)] ?? 0}°.`;
  return (
    <figure className="rose">
      <svg
        width={size}
        height={size}
        viewBox={`${-size / 2} ${-size / 2} ${size} ${size}`}
        role="img"
        aria-label={label}
      >
        {[0.5, 1].map((share) => (
          <circle key={share} r={share * radius} fill="none" stroke={COLOURS.line} />
        ))}
        <path d={`M${-radius},0H${radius}M0,${-radius}V${radius}`} stroke={COLOURS.line} />
        {rose.direction_deg.map((direction, sector) => (
          <g key={sector}>
            <title>{`From ${direction}°: ${percent(totals[sector])}`}</title>
            {classes
              .map((_, index) => {
                const reach = (radius * sum(rose.share[sector]?.slice(0, index + 1) ?? [])) / rim;
                return <path key={index} d={wedge(direction, 360 / totals.length, reach)} fill={colour(index)} />;
              })
              .reverse()}
          </g>
        ))}
        {["N", "E", "S", "W"].map((letter, index) => (
          <text key={letter} fontSize={10} transform={`translate(${atBearing(90 * index, radius + 9)})`}>
            {letter}
          </text>
        ))}
        {!bare &&
          [0.5, 1].map((share) => (
            <text key={share} fontSize={10} transform={`translate(${atBearing(45, share * radius)})`}>
              {percent(share * rim, 0)}
            </text>
          ))}
      </svg>
      {!bare && (
        <figcaption className="key">
          {classes.map((speed, index) => (
            <span key={speed}>
              <Swatch colour={colour(index)} />
              {index + 1 < classes.length ? `${speed}–${classes[index + 1]}` : `${speed}+ m/s`}
            </span>
          ))}
        </figcaption>
      )}
    </figure>
  );
}
