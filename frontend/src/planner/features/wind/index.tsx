import type { Feature } from "../../kit";
import { AtmosphereSection } from "./AtmosphereSection";
import { ClimateSection } from "./ClimateSection";
import { SourceSection } from "./SourceSection";
import "./wind.css";

export default {
  sections: [
    { step: "wind", order: 10, component: SourceSection },
    { step: "wind", order: 20, component: ClimateSection },
    { step: "wind", order: 30, component: AtmosphereSection },
  ],
  runTitles: { reanalysis: "Reanalysis fetch" },
} satisfies Feature;
