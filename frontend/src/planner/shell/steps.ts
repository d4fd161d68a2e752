import { ChartColumn, Coins, Fan, Grip, LandPlot, type LucideIcon, Share2, Wind } from "lucide-react";
import type { StepName } from "../feature";

export interface Step {
  name: StepName;
  title: string;
  summary: string;
  icon: LucideIcon;
  wide?: boolean;
}

export const STEPS: [Step, ...Step[]] = [
  { name: "site", title: "Site", summary: "Where turbines may stand.", icon: LandPlot },
  { name: "wind", title: "Wind", summary: "How hard it blows, and from where.", icon: Wind },
  { name: "turbines", title: "Turbines", summary: "Which machines, on which towers.", icon: Fan },
  { name: "layout", title: "Layout", summary: "Drag turbines, or let the optimiser place them.", icon: Grip },
  { name: "costs", title: "Costs", summary: "What the farm costs, and what it earns.", icon: Coins },
  {
    name: "results",
    title: "Results",
    summary: "Compare layouts, and take them with you.",
    icon: ChartColumn,
    wide: true,
  },
  { name: "share", title: "Share", summary: "Show the plan to those who live nearby.", icon: Share2 },
];
