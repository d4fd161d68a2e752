import { seriesColour } from "../colours";
import { axis, Canvas, type Configuration } from "./Canvas";

export interface LineSeries {
  name: string;
  points: readonly (readonly [number, number])[];
  colour?: string;
  /** "bars" draws a histogram on the same axes. */
  look?: "line" | "area" | "dashed" | "dots" | "line-dots" | "bars";
  /** Measured on the right-hand axis. */
  right?: boolean;
}

interface LineChartProps {
  label: string;
  series: readonly LineSeries[];
  /** Axis titles, with their units. */
  x: string;
  y: string;
  yRight?: string;
  xMax?: number;
  fromZero?: boolean;
  height?: number;
  onPick?: (seriesIndex: number, pointIndex: number) => void;
}

function dataset({ name, points, colour: own, look = "line", right }: LineSeries, index: number) {
  const colour = own ?? seriesColour(index);
  const shared = { label: name, data: points.map(([x, y]) => ({ x, y })), yAxisID: right ? "right" : "y" };
  if (look === "bars") return { ...shared, type: "bar" as const, backgroundColor: colour, order: 1, barPercentage: 1 };
  return {
    ...shared,
    borderColor: colour,
    backgroundColor: look === "area" ? `${colour}1f` : colour,
    borderWidth: 2,
    borderDash: look === "dashed" ? [5, 4] : [],
    fill: look === "area" && "start",
    showLine: look !== "dots",
    pointRadius: look.endsWith("dots") ? 3.5 : 0,
  };
}

export function LineChart({ label, series, x, y, yRight, xMax, fromZero, height, onPick }: LineChartProps) {
  const scale = { beginAtZero: fromZero, ticks: { maxTicksLimit: 6 } };
  const configuration: Configuration = {
    type: "line",
    data: { datasets: series.map(dataset) },
    options: {
      interaction: { mode: "nearest", intersect: false },
      onClick: (_, [picked]) => picked && onPick?.(picked.datasetIndex, picked.index),
      plugins: { legend: { display: series.length > 1 } },
      scales: {
        x: {
          ...axis(x, false),
          type: "linear",
          max: xMax,
          beginAtZero: xMax !== undefined,
          offset: false,
          ticks: { maxTicksLimit: 7, maxRotation: 0 },
        },
        y: { ...axis(y, true), ...scale },
        ...(yRight && { right: { ...axis(yRight, false), ...scale, position: "right" } }),
      },
    },
  };
  return <Canvas {...{ label, height, configuration }} />;
}
