import type { Feature, Study } from "../../kit";
import { DetailedCables, PlainCables } from "./CableLayer";
import { CableRulesSection } from "./CableRules";
import { CableTypesSection } from "./CableTypes";
import { FinanceSection } from "./FinanceSection";
import { currencyOf } from "./money";
import { NetworkSection } from "./NetworkSection";
import { PresetSection } from "./PresetSection";
import { PricesSection } from "./PricesSection";
import { Summary } from "./Summary";

const SECTIONS = [
  Summary,
  PresetSection,
  PricesSection,
  FinanceSection,
  NetworkSection,
  CableTypesSection,
  CableRulesSection,
];

const millions = (study: Study) => `M ${currencyOf(study)}`;
const scaled = (value: number | null | undefined, factor: number) => value && value * factor;

export default {
  sections: SECTIONS.map((component, index) => ({ step: "costs", order: 10 * (index + 1), component })),
  layers: [
    { component: PlainCables, steps: ["layout", "results"] },
    { component: DetailedCables, steps: ["costs"] },
  ],
  figures: [
    {
      order: 50,
      label: "LCOE",
      digits: 2,
      better: "lower",
      unit: (study) => `${currencyOf(study)}/MWh`,
      value: ({ finance }) => finance.lcoe_per_mwh,
    },
    {
      order: 51,
      label: "Cables",
      unit: "km",
      digits: 1,
      better: "lower",
      minor: true,
      value: ({ cables }) => scaled(cables?.length_m, 1e-3),
    },
    {
      order: 52,
      label: "NPV",
      unit: millions,
      digits: 1,
      better: "higher",
      minor: true,
      value: ({ finance }) => scaled(finance.npv, 1e-6),
    },
    {
      order: 53,
      label: "IRR",
      unit: "%",
      digits: 1,
      better: "higher",
      minor: true,
      value: ({ finance }) => scaled(finance.irr, 100),
    },
    {
      order: 54,
      label: "Payback",
      unit: "years",
      digits: 1,
      better: "lower",
      minor: true,
      value: ({ finance }) => finance.payback_years,
    },
  ],
  runTitles: { cables: "Cable design" },
} satisfies Feature;
