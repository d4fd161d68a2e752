import type { Feature } from "../../kit";
import { AboutSection } from "./AboutSection";
import { BoundarySection, ExclusionsSection } from "./OutlineSections";
import "./site.css";
import { Outlines, Substations } from "./SiteLayers";
import { SubstationsSection } from "./SubstationsSection";

export default {
  sections: [
    { step: "site", order: 10, component: BoundarySection },
    { step: "site", order: 62, component: ExclusionsSection },
    { step: "site", order: 64, component: SubstationsSection },
    { step: "site", order: 90, component: AboutSection },
  ],
  layers: [{ component: Outlines }, { component: Substations }],
} satisfies Feature;
