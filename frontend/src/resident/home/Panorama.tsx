import { type PointerEvent, useId, useRef } from "react";
import type { Answer } from "../source";
import { useTexts, wordFor } from "../texts";
import { tipHeightM } from "../turbines";
import { TurbineShape } from "../TurbineShape";
import { type Camera, groundPath, PICTURE, project, widthDeg } from "./camera";

const TICKS_DEG = [...Array(72).keys()].map((step) => 5 * step);
const MOST_TURNING = 30;

interface PanoramaProps {
  skyline: Answer["skyline"];
  camera: Camera;
  atSea: boolean;
  onTurn: (headingDeg: number) => void;
}

/** The skyline as a picture that can be dragged round. */
export function Panorama({ skyline, camera, atSea, onTurn }: PanoramaProps) {
  const texts = useTexts();
  const id = useId();
  const grip = useRef({ x: 0, headingDeg: 0 });
  const { width, height, eyeLevel } = PICTURE;
  const inSight = skyline.turbines
    .flatMap((turbine, index) => {
      const place = project(camera, turbine.bearing_deg);
      if (!place || turbine.hidden_m >= tipHeightM(turbine) - 0.1) return [];
      const perMetre = place.scale / Math.max(turbine.distance_m, 1);
      const isInside = Math.abs(place.x - width / 2) < (width + perMetre * turbine.rotor_diameter_m) / 2;
      return isInside ? [{ turbine, index, x: place.x, perMetre }] : [];
    })
    .sort((first, second) => second.turbine.distance_m - first.turbine.distance_m);

  function press(event: PointerEvent<SVGElement>) {
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { x: event.clientX, headingDeg: camera.headingDeg };
  }

  function drag({ currentTarget, pointerId, clientX }: PointerEvent<SVGElement>) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const share = (grip.current.x - clientX) / currentTarget.getBoundingClientRect().width;
    onTurn(grip.current.headingDeg + share * widthDeg(camera));
  }

  return (
    <svg
      className={atSea ? "panorama sea" : "panorama"}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={texts.view.picture(wordFor(camera.headingDeg, texts.directions), inSight.length)}
      onPointerDown={press}
      onPointerMove={drag}
    >
      {["sky", "land"].map((part) => (
        <linearGradient key={part} id={id + part} className={part} x2={0} y2={1}>
          <stop offset={0} />
          <stop offset={0.85} />
        </linearGradient>
      ))}
      <rect width={width} height={height} fill={`url(#${id}sky)`} />
      <path d={groundPath(camera, skyline.horizon_deg)} fill={`url(#${id}land)`} />
      {inSight.map(({ turbine, index, x, perMetre }) => (
        <g
          key={index}
          className={turbine.existing ? "turbine existing" : "turbine"}
          transform={`translate(${x} ${eyeLevel - perMetre * turbine.foot_m}) scale(${perMetre})`}
          clipPath={`url(#${id}${index})`}
        >
          <clipPath id={`${id}${index}`}>
            <path d={`M-2000 ${-turbine.hidden_m}H2000V-2000H-2000Z`} />
          </clipPath>
          <TurbineShape size={turbine} phase={inSight.length > MOST_TURNING ? undefined : (index * 0.382) % 1} />
        </g>
      ))}
      {TICKS_DEG.map((bearing) => {
        const x = project(camera, bearing)?.x;
        if (x === undefined) return null;
        if (bearing % 45) return <line key={bearing} x1={x} x2={x} y1={height - 6} y2={height} />;
        return (
          <text key={bearing} x={x} y={height - 6} textAnchor="middle">
            {wordFor(bearing, texts.compass)}
          </text>
        );
      })}
    </svg>
  );
}
