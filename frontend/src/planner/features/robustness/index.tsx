import type { Feature } from "../../kit";
import { RobustnessSection } from "./RobustnessSection";

export default {
  sections: [{ step: "results", order: 50, component: RobustnessSection }],
  runTitles: { robustness: "Robustness" },
} satisfies Feature;
