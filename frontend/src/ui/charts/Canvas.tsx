import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  Filler,
  Legend,
  type LegendOptions,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import { useEffect, useRef } from "react";
import { COLOURS } from "../colours";

export type Configuration = ChartConfiguration<"line" | "bar", unknown[]>;

const { generateLabels } = Legend.defaults?.labels as LegendOptions<"line">["labels"];

/** A solid patch for each series, whatever the look of its line. */
function plainLabels(chart: Chart) {
  return generateLabels(chart).map((label) => {
    const { borderColor } = chart.data.datasets[label.datasetIndex ?? 0] ?? {};
    return { ...label, lineWidth: 0, fillStyle: borderColor ?? label.fillStyle };
  });
}

function setUp() {
  Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
  Chart.register(CategoryScale, LinearScale, Filler, Legend, Tooltip);
  Object.assign(Chart.defaults, { color: COLOURS.muted, borderColor: COLOURS.line, locale: "en-GB" });
  Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false });
  Object.assign(Chart.defaults.font, { family: "Inter Variable, system-ui, sans-serif", size: 11 });
  Object.assign(Chart.defaults.plugins.legend.labels, { boxWidth: 14, boxHeight: 4, generateLabels: plainLabels });
  Chart.defaults.plugins.legend.position = "bottom";
}

export function axis(title: string | undefined, grid: boolean) {
  return {
    title: { display: Boolean(title), text: title, padding: 2 },
    grid: { display: grid, tickLength: 4 },
    border: { display: !grid },
  };
}

/** A Chart.js chart that follows its configuration. */
export function Canvas(props: { label: string; height?: number; configuration: Configuration }) {
  const { label, height = 180, configuration } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart<"line" | "bar", unknown[]>>(undefined);
  useEffect(() => {
    if (chart.current) {
      Object.assign(chart.current, { data: configuration.data, options: configuration.options });
      chart.current.update();
    } else if (canvas.current) {
      setUp();
      chart.current = new Chart(canvas.current, configuration);
    }
  }, [configuration]);
  useEffect(
    () => () => {
      chart.current?.destroy();
      chart.current = undefined;
    },
    [],
  );
  return (
    <div className="chart" style={{ height }}>
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}
