import type { Feature } from "../../kit";
import { Comparison } from "./Comparison";
import { History } from "./History";
import { Losses } from "./Losses";
import "./results.css";
import { TurbineTable } from "./TurbineTable";

export default {
  sections: [
    { step: "results", order: 10, component: Comparison },
    { step: "results", order: 20, component: Losses },
    { step: "results", order: 30, component: TurbineTable },
    { step: "results", order: 90, component: History },
  ],
  figures: [
    { order: 10, label: "Turbines", digits: 0, value: (result) => result.turbine_count },
    { order: 20, label: "Capacity", unit: "MW", digits: 1, value: (result) => result.capacity_mw },
    {
      order: 30,
      label: "Net yield",
      unit: "GWh/yr",
      digits: 2,
      better: "higher",
      value: (result) => result.net_aep_gwh,
    },
    { order: 40, label: "Wake loss", unit: "%", digits: 2, better: "lower", value: (result) => 100 * result.wake_loss },
    {
      order: 42,
      label: "Capacity factor",
      unit: "%",
      digits: 1,
      better: "higher",
      minor: true,
      value: (result) => 100 * result.capacity_factor,
    },
    {
      order: 99,
      label: "Broken rules",
      digits: 0,
      better: "lower",
      minor: true,
      value: (result) => result.violations.length,
    },
  ],
} satisfies Feature;
