import type { Schemas } from "./client";

export type Site = Schemas["SiteRead"];
export type Study = Site["study"];
export type StudyPatch = Omit<Schemas["SiteUpdate"], "version" | "retype">;
export type Layout = Schemas["LayoutRead"];
export type Turbine = Schemas["Turbine"];
export type Evaluation = Schemas["Evaluation"];
export type Run = Schemas["RunRead"];
export type NewRun = Schemas["RunCreate"];
export type RunOf<Kind extends Run["kind"]> = Extract<Run, { kind: Kind }>;
