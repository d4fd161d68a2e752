import { replaceEqualDeep } from "@tanstack/react-query";
import type { Layout, Site, Study, StudyPatch } from "../../api/types";
import type { LayoutPatch, Stored } from "./server";

export type Edit = { study: StudyPatch } | { layoutId: string; layout: LayoutPatch };

/** What one Undo or Redo does: some edits in their order, or the return of a deleted layout. */
export type Step = Edit[] | { deleted: Layout };

export const STUDY = "study";

/** What an edit changes: the study, or the layout with this id. */
export const subjectOf = (edit: Edit) => ("study" in edit ? STUDY : edit.layoutId);

type Plain = Record<string, unknown>;

/** Kept by the server alone, so that the browser can neither show them early nor put them back. */
const ATTACHMENTS = ["osm", "water_depth_m", "elevation_m"];

/** Only the server knows the default that a null resets a key to. */
const withoutResets = (patch: object) => Object.fromEntries(Object.entries(patch).filter(([, value]) => value != null));

/** The study as it will be once the edits are saved. */
export function editedStudy(study: Study, edits: readonly Edit[]): Study {
  return edits.reduce((result, edit) => {
    if (!("study" in edit)) return result;
    const site = edit.study.site ? { ...result.site, ...withoutResets(edit.study.site) } : result.site;
    return { ...result, ...withoutResets(edit.study), site };
  }, study);
}

export function editedLayout(layout: Layout, edits: readonly Edit[]): Layout {
  return edits.reduce(
    (result, edit) => ("layout" in edit && edit.layoutId === layout.id ? { ...result, ...edit.layout } : result),
    layout,
  );
}

function valuesOf(whole: object, patch: object): Plain {
  return Object.fromEntries(Object.keys(patch).map((key) => [key, (whole as Plain)[key] ?? null]));
}

const touchesAttachment = ({ site }: StudyPatch) => Object.keys(site ?? {}).some((key) => ATTACHMENTS.includes(key));

function withoutAttachments({ site: { study } }: Stored) {
  return {
    ...study,
    site: Object.fromEntries(Object.entries(study.site).filter(([key]) => !ATTACHMENTS.includes(key))),
  };
}

/** Whether a step that was made for the old state would overwrite nothing new. Loading map objects changes no study. */
export const stillApplies = (step: Step, old: Stored, fresh: Stored) =>
  "deleted" in step || step.every((edit) => editApplies(edit, old, fresh));

function editApplies(edit: Edit, old: Stored, fresh: Stored): boolean {
  if ("layout" in edit) {
    const versionIn = ({ layouts }: Stored) => layouts.find(({ id }) => id === edit.layoutId)?.version;
    return versionIn(old) === versionIn(fresh);
  }
  if (old.site.version === fresh.site.version) return true;
  const before = withoutAttachments(old);
  return !touchesAttachment(edit.study) && replaceEqualDeep(before, withoutAttachments(fresh)) === before;
}

/** The edits that take others back, if that can be done. */
export function inversesOf(edits: Edit[], site: Site, study: Study, layouts: readonly Layout[]): Edit[] | undefined {
  const inverses = edits.map((edit) => inverseOf(edit, site, study, layouts));
  return inverses.every((inverse) => inverse !== undefined) ? inverses.toReversed() : undefined;
}

function inverseOf(edit: Edit, site: Site, study: Study, layouts: readonly Layout[]): Edit | undefined {
  if ("layout" in edit) {
    const layout = layouts.find(({ id }) => id === edit.layoutId);
    return layout && { layoutId: layout.id, layout: valuesOf(layout, edit.layout) };
  }
  const siteKeys = Object.keys(edit.study.site ?? {});
  const losesAttachment = siteKeys.some((key) => ATTACHMENTS.includes(key) && key in site.attachments);
  if (losesAttachment) return undefined;
  const before = valuesOf(study, edit.study);
  for (const key of site.assumed) {
    if (key in before && before[key] === (site.study as Plain)[key]) before[key] = null;
  }
  if (edit.study.site) before.site = valuesOf(study.site, edit.study.site);
  return { study: before };
}

/** The history once a deleted layout is back, under a new id. */
export function afterRestoring(steps: Step[], deleted: Layout, layoutId: string): Step[] {
  const renamed = (edit: Edit) => (subjectOf(edit) === deleted.id ? { ...edit, layoutId } : edit);
  return steps.flatMap<Step>((step) =>
    "deleted" in step ? (step.deleted === deleted ? [] : [step]) : [step.map(renamed)],
  );
}

/** Sections whose keys do not depend on each other. The editor sends them whole. */
const MERGEABLE = ["impact", "finance", "losses", "cables"] as const;

/** An edit of `base` as one of `theirs`, which keeps their values wherever it has changed none. */
export function rebased(edit: Edit, base: Study, theirs: Study): Edit {
  if (!("study" in edit)) return edit;
  const merged = MERGEABLE.flatMap((key) => {
    const [old = {}, mine, other] = [base[key] ?? undefined, edit.study[key], theirs[key]] as (Plain | undefined)[];
    if (!mine || !other) return [];
    const changed = Object.keys({ ...old, ...mine }).filter(
      (name) => replaceEqualDeep(old[name], mine[name]) !== old[name],
    );
    return [[key, { ...other, ...Object.fromEntries(changed.map((name) => [name, mine[name]])) }] as const];
  });
  return { study: { ...edit.study, ...Object.fromEntries(merged) } };
}
