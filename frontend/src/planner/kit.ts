/** What a feature needs of the planner. */

export { api, ApiError, multipart, ok, type Schemas } from "../api/client";
export type { Evaluation, Layout, Run, RunOf, Site, Study, StudyPatch, Turbine } from "../api/types";
export type { Feature, Figure, NewSiteProps, StepName } from "./feature";
export { allPages, queryClient, reread, useConfig, useMethods } from "./queries";
export { openSite, siteLink } from "./route";
export { forgetTab, tabStore } from "./tabStore";
export { RunProgress } from "./RunProgress";
export { useEvaluation, useLayout, useRose, useShownTurbines, useSite } from "./session/hooks";
export { isActive, useRun, useRuns, useSiteChanged } from "./session/runs";
