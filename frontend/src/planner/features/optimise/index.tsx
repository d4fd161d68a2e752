import type { Feature } from "../../kit";
import "./optimise.css";
import { OptimiseSection } from "./OptimiseSection";
import { Preview } from "./Preview";

export default {
  sections: [{ step: "layout", order: 10, component: OptimiseSection }],
  layers: [{ component: Preview }],
  runTitles: { optimize: "Optimisation" },
} satisfies Feature;
