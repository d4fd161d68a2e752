import type { MultiPolygon, Polygon } from "geojson";
import type { ComponentType, ReactNode } from "react";
import type { Evaluation, Study } from "../api/types";

export type StepName = "site" | "wind" | "turbines" | "layout" | "costs" | "results" | "share";

/** A headline number, shown in the strip and wherever layouts are compared. */
export interface Figure {
  order: number;
  label: string;
  unit?: string | ((study: Study) => string);
  digits: number;
  value: (evaluation: Evaluation) => number | null | undefined;
  better?: "higher" | "lower";
  /** Shown where layouts are compared, and not in the strip. */
  minor?: boolean;
}

export interface NewSiteProps {
  /** Proposes the new site's boundary, in longitude and latitude. */
  onBoundary: (boundary: Polygon | MultiPolygon) => void;
  /** Proposes its name, unless one was typed. */
  onName: (name: string) => void;
}

interface Part<Props = object> {
  /** Lower comes first. */
  order: number;
  component: ComponentType<Props>;
}

/** What a folder under features/ adds to the planner, as the default export of its index.tsx. */
export interface Feature {
  /** Parts of a step's panel. */
  sections?: (Part & { step: StepName })[];
  /** Rendered over the map: in the given steps, or else in all. */
  layers?: { component: ComponentType; steps?: StepName[] }[];
  figures?: Figure[];
  /** Parts of the start page, below the sites and the examples. */
  start?: Part[];
  /** Parts of the Import dialog, below the study file. */
  imports?: Part[];
  /** Parts of the panel for a new site, beside a map in longitude and latitude. Drawing comes at order 15. */
  newSite?: Part<NewSiteProps>[];
  /** Items at the right of the top bar, on every page. */
  header?: Part[];
  /** Wraps the whole planner. */
  gate?: ComponentType<{ children: ReactNode }>;
  /** What each of the feature's kinds of run is called in the history. */
  runTitles?: Record<string, string>;
}
