import { replaceEqualDeep } from "@tanstack/react-query";
import { createStore, type StoreApi } from "zustand";
import { shallow } from "zustand/shallow";
import { ApiError } from "../../api/client";
import type { Layout, Site, Study, Turbine } from "../../api/types";
import {
  afterRestoring,
  rebased,
  type Edit,
  editedLayout,
  editedStudy,
  inversesOf,
  type Step,
  stillApplies,
  STUDY,
  subjectOf,
} from "./edits";
import type { Server, Stored } from "./server";

const RETRY_MS = 3000;
const MOST_UNDO_STEPS = 200;

export interface SessionState {
  /** As the server last confirmed it. */
  site: Site;
  /** With the edits that are still on their way, as are `layouts`. */
  study: Study;
  layouts: Layout[];
  layout: Layout;
  unsaved: number;
  /** Why saving is being retried. */
  outage?: string;
  /** An edit that was refused as stale. Saving waits for the user's decision. */
  conflict?: { edit: Edit; decide: (keep: boolean) => void };
  past: Step[];
  future: Step[];
}

/** An empty layout takes the first type, and `replaceEqualDeep` does not notice a change of order. */
function withTypesOf(study: Study, { turbine_types }: Study): Study {
  return shallow(Object.keys(study.turbine_types), Object.keys(turbine_types)) ? study : { ...study, turbine_types };
}

/** An open site. Edits show at once, are saved one after the other, and can be undone. */
export class Session {
  readonly store: StoreApi<SessionState>;
  private pending: Edit[] = [];
  private restored = new WeakSet<Layout>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly server: Server,
    private stored: Stored,
    layoutId?: string,
  ) {
    const view = this.view(stored.layouts.find(({ id }) => id === layoutId)?.id ?? stored.site.layout_id);
    this.store = createStore<SessionState>(() => ({ ...view, past: [], future: [] }));
  }

  get state(): SessionState {
    return this.store.getState();
  }

  /** One step of the history. Resolves once it is saved. Rejects, with an edit taken back, if the server refuses it. */
  async edit(...edits: Edit[]): Promise<void> {
    const { past, future } = this.state;
    const inverse = this.inverse(edits);
    this.record(inverse);
    const recorded = this.state.past;
    await this.saveAll(edits, (done) => {
      if (!done && this.state.past === recorded) this.store.setState({ past, future });
      else this.shorten("past", inverse, done);
    });
  }

  /** Both give the step that was taken. */
  undo = () => this.travel("past", "future");
  redo = () => this.travel("future", "past");

  /** Resolves once every edit made so far is saved or refused. */
  saved = (): Promise<unknown> => this.queue;

  /** Changes the site by a route of its own, after the edits that wait. `change` gets the version to name. */
  changeSite = (change: (version: number) => Promise<unknown>) =>
    this.inTurn(() => change(this.stored.site.version).finally(() => this.reload()));

  /** Reads the site and its layouts again, after something else has changed them. */
  refresh = () => this.inTurn(() => this.reload());

  showLayout = (layoutId: string) => this.store.setState(this.view(layoutId));

  addLayout = (name: string, turbines: Turbine[]) => this.inTurn(() => this.create(name, turbines));

  /** It is refused if the layout was changed elsewhere. The steps that edited it stay, for when it is restored. */
  deleteLayout = (layoutId: string) =>
    this.inTurn(async () => {
      const layout = this.stored.layouts.find(({ id }) => id === layoutId);
      if (!layout) throw new Error("This layout is already deleted.");
      try {
        await this.server.deleteLayout(layout);
        this.publish({ layouts: this.stored.layouts.filter((other) => other !== layout) });
        this.record({ deleted: layout });
      } finally {
        await this.reload();
      }
      return layout;
    });

  /** Brings back a layout that was deleted here, unless that has been done. */
  restoreLayout = (layout: Layout) =>
    this.inTurn(async () => {
      if (this.restored.has(layout)) return;
      const { id } = await this.create(layout.name, layout.turbines);
      this.restored.add(layout);
      this.store.setState({ past: afterRestoring(this.state.past, layout, id) });
    });

  private view(layoutId: string) {
    const { site } = this.stored;
    const layouts = this.stored.layouts.map((layout) => editedLayout(layout, this.pending));
    const layout = layouts.find(({ id }) => id === layoutId) ?? layouts.at(-1);
    if (!layout) throw new Error("This site has no layout.");
    return { site, study: editedStudy(site.study, this.pending), layouts, layout, unsaved: this.pending.length };
  }

  /** Parts that are equal stay the same objects, so that nothing is drawn or computed again for them. */
  private publish({ site = this.stored.site, layouts = this.stored.layouts }: Partial<Stored> = {}) {
    const known = (layout: Layout) =>
      this.stored.layouts.find(({ id, version }) => id === layout.id && version === layout.version) ?? layout;
    const shared = replaceEqualDeep(this.stored.site, site);
    const ordered = withTypesOf(shared.study, site.study);
    this.stored = {
      site: ordered === shared.study ? shared : { ...shared, study: ordered },
      layouts: layouts.map(known),
    };
    const view = this.view(this.state.layout.id);
    const { study, layouts: shown } = this.state;
    this.store.setState({
      ...view,
      study: withTypesOf(replaceEqualDeep(study, view.study), view.study),
      layouts: shallow(shown, view.layouts) ? shown : view.layouts,
    });
  }

  private inverse(edits: Edit[]) {
    return inversesOf(edits, this.state.site, this.state.study, this.state.layouts);
  }

  /** Without a step back, the history ends here. */
  private record(step: Step | undefined) {
    this.store.setState({ past: step ? [...this.state.past.slice(1 - MOST_UNDO_STEPS), step] : [], future: [] });
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Nothing made from an old version may overwrite a new one unasked: neither an edit that waits, nor an undo. */
  private async reload() {
    const [old, fresh] = [this.stored, await this.server.load()];
    const isWaiting = (subject: string) => this.pending.some((edit) => subjectOf(edit) === subject);
    const site = isWaiting(STUDY) ? old.site : fresh.site;
    const kept = old.layouts.filter(({ id }) => isWaiting(id));
    const layouts = [
      ...fresh.layouts.map((layout) => kept.find(({ id }) => id === layout.id) ?? layout),
      ...kept.filter(({ id }) => !fresh.layouts.some((layout) => layout.id === id)),
    ];
    const current = (steps: Step[]) => steps.filter((step) => stillApplies(step, old, fresh));
    this.store.setState(({ past, future }) => ({ past: current(past), future: current(future) }));
    this.publish({ site, layouts });
  }

  private async create(name: string, turbines: Turbine[]) {
    const layout = await this.server.addLayout(name, turbines);
    this.publish({ layouts: [...this.stored.layouts, layout] });
    this.showLayout(layout.id);
    return layout;
  }

  private async travel(from: "past" | "future", to: "past" | "future") {
    const step = this.state[from].at(-1);
    if (!step) return;
    if ("deleted" in step) return this.restoreLayout(step.deleted).then(() => step);
    const inverse = this.inverse(step);
    this.store.setState({
      [from]: this.state[from].slice(0, -1),
      [to]: this.state[to].concat(inverse ? [inverse] : []),
    });
    for (const edit of step) if ("layoutId" in edit) this.showLayout(edit.layoutId);
    await this.saveAll(step, (done) => this.shorten(to, inverse, done));
    return step;
  }

  /** Each may rest on the one before, as turbines do on their type. `onRefusal` is told how many were saved. */
  private async saveAll(edits: Edit[], onRefusal: (done: number) => void) {
    for (const [done, edit] of edits.entries()) {
      await this.save(edit).catch((error: unknown) => {
        onRefusal(done);
        throw error;
      });
    }
  }

  /** Makes a step take back only the edits that were saved. */
  private shorten(side: "past" | "future", inverse: Edit[] | undefined, done: number) {
    const steps = this.state[side].flatMap<Step>((step) =>
      step !== inverse ? [step] : done ? [inverse.slice(-done)] : [],
    );
    this.store.setState({ [side]: steps });
  }

  private save(edit: Edit): Promise<void> {
    this.pending.push(edit);
    this.publish();
    return this.inTurn(async () => {
      let saved: Partial<Stored> = {};
      try {
        if (this.pending.includes(edit)) saved = await this.deliver(edit);
      } finally {
        this.pending = this.pending.filter((other) => other !== edit);
        this.store.setState({ outage: undefined });
        this.publish(saved);
      }
    });
  }

  private async deliver(edit: Edit): Promise<Partial<Stored>> {
    for (;;) {
      try {
        return await this.send(edit);
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        if (error.status === 409 || (error.status === 404 && "layout" in edit)) return this.settle(edit);
        if (!error.isPassing) throw error;
        this.store.setState({ outage: error.message });
        await new Promise((resume) => setTimeout(resume, RETRY_MS));
      }
    }
  }

  private async send(edit: Edit): Promise<Partial<Stored>> {
    if ("study" in edit) return { site: await this.server.patchSite(this.stored.site.version, edit.study) };
    const old = this.stored.layouts.find(({ id }) => id === edit.layoutId);
    if (!old) return {};
    const layout = await this.server.patchLayout(old, edit.layout);
    const kept = { ...layout, turbines: edit.layout.turbines ?? old.turbines };
    return { layouts: this.stored.layouts.map((other) => (other === old ? kept : other)) };
  }

  /** Keeping loses nothing: turbines become a layout of their own, and Undo brings back the other's study. */
  private async settle(edit: Edit): Promise<Partial<Stored>> {
    const base = this.stored.site.study;
    const keep = await new Promise<boolean>((decide) => this.store.setState({ conflict: { edit, decide } }));
    this.store.setState({ conflict: undefined, past: [], future: [] });
    const mine = this.state.layouts.find(({ id }) => id === subjectOf(edit));
    if (keep && mine) await this.create(`${mine.name.slice(0, 180)} (my version)`, mine.turbines);
    if (mine || !keep) this.pending = this.pending.filter((other) => subjectOf(other) !== subjectOf(edit));
    else this.publish({ site: (await this.server.load()).site });
    await this.reload();
    if (mine || !keep) return {};
    const theirs = inversesOf([edit], this.stored.site, this.stored.site.study, []);
    this.store.setState({ past: theirs ? [theirs] : [] });
    return this.deliver(rebased(edit, base, this.stored.site.study));
  }
}
