import type { Feature } from "../../kit";
import { AffectedHomes } from "./AffectedHomes";
import { ImpactLayers } from "./ImpactLayers";
import { Neighbours } from "./Neighbours";

export default {
  sections: [
    { step: "layout", order: 65, component: Neighbours },
    { step: "results", order: 55, component: AffectedHomes },
  ],
  layers: [{ component: ImpactLayers, steps: ["layout", "results"] }],
  runTitles: { "noise-cost": "Cost of noise limits" },
} satisfies Feature;
