import type { Feature } from "../../kit";
import { OptimiseSection } from "./OptimiseSection";
import { Preview } from "./Preview";

export default {
  sections: [{ step: "layout", order: 10, component: OptimiseSection }],
  layers: [{ component: Preview }],
  runTitles: { optimize: "Optimisation" },
} satisfies Feature;
