import type { Feature } from "../../kit";
import { AreaSection } from "./AreaSection";
import { FaintLand, Land, LayoutLand, Objects, Zones } from "./MapLayers";
import { ObjectsSection } from "./ObjectsSection";
import "./onshore.css";
import { OwnSection } from "./OwnSection";
import { NoRulesNotice, RulesSection } from "./RulesSection";
import { Spot } from "./Spot";

export default {
  sections: [
    { step: "site", order: 30, component: ObjectsSection },
    { step: "site", order: 40, component: AreaSection },
    { step: "site", order: 50, component: RulesSection },
    { step: "site", order: 55, component: OwnSection },
    { step: "layout", order: 5, component: NoRulesNotice },
  ],
  layers: [
    { component: Objects },
    { component: Land, steps: ["site"] },
    { component: FaintLand, steps: ["turbines"] },
    { component: LayoutLand, steps: ["layout"] },
    { component: Zones, steps: ["site"] },
    { component: Spot, steps: ["site"] },
  ],
  runTitles: { osm: "OpenStreetMap objects" },
} satisfies Feature;
