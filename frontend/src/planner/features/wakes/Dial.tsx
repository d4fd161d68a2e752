import { type PointerEvent, type ReactNode, useRef } from "react";
import { bearingOf, inWords, turned } from "./bearings";

interface DialProps {
  directionDeg: number;
  onChange: (directionDeg: number) => void;
  /** What the dial lies over. */
  children: ReactNode;
}

/** The pointer turns the drawing. A slider that cannot be seen serves the keyboard and screen readers. */
export function Dial({ directionDeg, onChange, children }: DialProps) {
  const slider = useRef<HTMLInputElement>(null);

  function follow({ currentTarget, pointerId, clientX, clientY }: PointerEvent) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { x, y, width, height } = currentTarget.getBoundingClientRect();
    onChange(bearingOf(clientX - x - width / 2, clientY - y - height / 2));
  }

  function grab(event: PointerEvent) {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    slider.current?.focus();
    follow(event);
  }

  return (
    <div className="dial">
      {children}
      <input
        ref={slider}
        type="range"
        className="visually-hidden"
        aria-label="Wind direction"
        aria-valuetext={`From ${inWords(directionDeg)}`}
        {...{ min: 0, max: 359, value: directionDeg }}
        onChange={({ target }) => onChange(target.valueAsNumber)}
        onKeyDown={(event) => {
          const next = turned(directionDeg, event);
          if (next === undefined) return;
          event.preventDefault();
          onChange(next);
        }}
      />
      <svg viewBox="-66 -66 132 132" aria-hidden onPointerDown={grab} onPointerMove={follow}>
        <circle className="dial-track" r={51} />
        <g transform={`rotate(${directionDeg})`}>
          <path className="dial-needle" d="M0,-51V51" />
          <circle className="dial-knob" cy={-51} r={10} />
          <path className="dial-arrow" d="M0,-56V-46M-4,-50L0,-46L4,-50" />
        </g>
      </svg>
    </div>
  );
}
