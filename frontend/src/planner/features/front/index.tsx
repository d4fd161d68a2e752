import type { Feature } from "../../kit";
import { FrontSection } from "./FrontSection";

export default {
  sections: [{ step: "layout", order: 50, component: FrontSection }],
  runTitles: { front: "Yield against cost" },
} satisfies Feature;
