import type { Feature } from "../../kit";
import { BuiltFarms } from "./BuiltFarms";
import { Downloads } from "./Downloads";
import { SiteGrids } from "./GridLayer";
import { GridSection } from "./GridSection";
import { ImportSection, LayoutImportSection } from "./ImportSection";
import { NewBoundary } from "./NewBoundary";
import { PlaceSearch } from "./PlaceSearch";
import { PlantImport } from "./PlantImport";

export default {
  sections: [
    { step: "site", order: 66, component: ImportSection },
    { step: "site", order: 60, component: GridSection },
    { step: "layout", order: 70, component: LayoutImportSection },
    { step: "results", order: 70, component: Downloads },
  ],
  layers: [{ component: SiteGrids, steps: ["site", "layout", "costs"] }],
  start: [{ order: 10, component: BuiltFarms }],
  imports: [{ order: 10, component: PlantImport }],
  newSite: [
    { order: 10, component: PlaceSearch },
    { order: 20, component: NewBoundary },
  ],
} satisfies Feature;
