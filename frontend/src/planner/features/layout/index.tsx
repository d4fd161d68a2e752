import type { Feature } from "../../kit";
import { STEPS } from "../../shell/steps";
import "./layout.css";
import { LayoutsSection } from "./LayoutsSection";
import { SelectionCard, SelectionKeys } from "./Selection";
import { ModelSection, SpacingSection } from "./SettingsSections";
import { Toolbar } from "./Toolbar";
import { TurbineKey, TurbineLayer } from "./TurbineLayer";
import { RulesSection, TurbinesSection, WarningsSection } from "./TurbinesSection";

export default {
  sections: [
    { step: "layout", order: 15, component: RulesSection },
    { step: "layout", order: 20, component: TurbinesSection },
    { step: "layout", order: 30, component: LayoutsSection },
    { step: "layout", order: 34, component: WarningsSection },
    { step: "results", order: 25, component: WarningsSection },
    { step: "layout", order: 36, component: SpacingSection },
    { step: "layout", order: 38, component: ModelSection },
    ...STEPS.map(({ name }) => ({ step: name, order: 1000, component: SelectionCard })),
  ],
  layers: [
    { component: TurbineLayer },
    { component: Toolbar },
    { component: SelectionKeys },
    { component: TurbineKey, steps: ["wind", "turbines", "layout", "results"] },
  ],
} satisfies Feature;
