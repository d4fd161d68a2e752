import { useState } from "react";
import { create } from "zustand";
import { MapCard } from "../../../map";
import { Checkbox, Failed, format, Slider, WindRose } from "../../../ui";
import { type Schemas, useRose, useSite } from "../../kit";
import { inWords, mostFrequent } from "./bearings";
import { Dial } from "./Dial";
import { useWakes } from "./useWakes";
import { WakeKey, WakeLayer } from "./WakeLayer";

const ROSE_PX = 132;
const SPEEDS_MS = { min: 3, max: 25 };

const useOverlay = create(() => ({ isShown: false }));

/** The wind rose, which becomes the dial of the wakes when they are shown. */
export function WindCard() {
  const rose = useRose().data;
  const { wind } = useSite().study;
  const { isShown } = useOverlay();
  if (!rose) return null;
  return (
    <MapCard order={80}>
      <div className="wind-card">
        <Checkbox label="Show wakes" checked={isShown} onChange={(isShown) => useOverlay.setState({ isShown })} />
        {isShown ? (
          <Overlay rose={rose} heightM={wind.height_m} />
        ) : (
          <>
            <WindRose rose={rose} size={ROSE_PX} bare />
            <p>
              <strong>{format.quantity(rose.mean_speed_ms, "m/s", 1)}</strong> at {format.quantity(wind.height_m, "m")}
            </p>
          </>
        )}
      </div>
    </MapCard>
  );
}

function Overlay({ rose, heightM }: { rose: Schemas["Rose"]; heightM: number }) {
  const [directionDeg, setDirection] = useState(() => mostFrequent(rose));
  const [speedMs, setSpeed] = useState(
    Math.min(Math.max(Math.round(rose.mean_speed_ms), SPEEDS_MS.min), SPEEDS_MS.max),
  );
  const { wakes, error, isBehind, retry } = useWakes(directionDeg, speedMs);
  return (
    <>
      <Dial directionDeg={directionDeg} onChange={setDirection}>
        <WindRose rose={rose} size={ROSE_PX} bare />
      </Dial>
      <p data-wakes aria-busy={isBehind}>
        <strong>From {inWords(directionDeg)}</strong>
        <span className="muted">{wakes ? outcome(wakes) : error ? "No wakes to show" : "Tracing the wakes…"}</span>
      </p>
      <Failed error={error} retry={retry} />
      <Slider
        {...SPEEDS_MS}
        label={`At ${format.quantity(heightM, "m")}`}
        unit="m/s"
        value={speedMs}
        onInput={setSpeed}
      />
      {wakes && (
        <>
          <WakeLayer zones={wakes.zones} />
          <WakeKey zones={wakes.zones} />
        </>
      )}
    </>
  );
}

function outcome({ power_mw, no_wake_power_mw }: Schemas["Wakes"]): string {
  if (!no_wake_power_mw) return "No turbine runs";
  return `${format.quantity(power_mw, "MW", 1)}, ${format.percent(1 - power_mw / no_wake_power_mw, 0)} lost`;
}
