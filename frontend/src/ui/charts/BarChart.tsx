import { seriesColour } from "../colours";
import { axis, Canvas, type Configuration } from "./Canvas";

interface BarSeries {
  name: string;
  /** One for each category. */
  values: readonly number[];
  /** One colour, or one for each bar. */
  colour?: string | string[];
  /** Drawn as a line over the bars. */
  line?: boolean;
}

interface BarChartProps {
  label: string;
  categories: readonly string[];
  series: readonly BarSeries[];
  /** The title of the values' axis, with its unit. */
  unit: string;
  categoryTitle?: string;
  horizontal?: boolean;
  height?: number;
}

export function BarChart(props: BarChartProps) {
  const { label, categories, series, unit, categoryTitle, horizontal, height } = props;
  const datasets = series.map(({ name, values, line, colour: own }, index) => {
    const colour = own ?? seriesColour(index);
    const shared = { label: name, data: [...values], backgroundColor: colour };
    return line
      ? { ...shared, type: "line" as const, borderColor: colour, borderWidth: 2, pointRadius: 0, stack: name }
      : { ...shared, borderRadius: 2, maxBarThickness: 28, order: 1 };
  });
  const ticks = horizontal ? { autoSkip: false } : { maxRotation: 0, autoSkipPadding: 10 };
  const names = { ...axis(categoryTitle, false), ticks };
  const values = { ...axis(unit, true), ticks: { maxTicksLimit: 6, maxRotation: 0 } };
  const configuration: Configuration = {
    type: "bar",
    data: { labels: [...categories], datasets },
    options: {
      indexAxis: horizontal ? "y" : "x",
      plugins: { legend: { display: series.length > 1 } },
      scales: horizontal ? { x: values, y: names } : { x: names, y: values },
    },
  };
  return <Canvas {...{ label, height, configuration }} />;
}
