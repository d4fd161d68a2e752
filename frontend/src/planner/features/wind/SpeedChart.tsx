import { COLOURS, LineChart, type LineSeries, RAMPS } from "../../../ui";
import type { Schemas } from "../../kit";

interface SpeedChartProps {
  rose: Schemas["Rose"];
  /** The records' own histogram, to hold a fit against. */
  recorded?: readonly number[];
  height?: number;
}

export function SpeedChart({ rose, recorded, height }: SpeedChartProps) {
  const bars = recorded ?? rose.histogram_share;
  const end = 5 * Math.ceil((bars.findLastIndex((share) => share > 0.0005) + 1) / 5);
  const points = (shares: readonly number[]) =>
    shares.slice(0, end).map((share, bin) => [(rose.histogram_ms[bin] ?? 0) + 0.5, 100 * share] as const);
  const series: LineSeries[] = [
    { name: recorded ? "Records" : "Share", points: points(bars), look: "bars", colour: RAMPS.cool[1] },
  ];
  if (recorded) series.push({ name: "Fit", points: points(rose.histogram_share), colour: COLOURS.accent });
  return (
    <LineChart
      label="How often each speed occurs"
      x="Speed (m/s)"
      y="Time (%)"
      xMax={end}
      fromZero
      {...{ series, height }}
    />
  );
}
