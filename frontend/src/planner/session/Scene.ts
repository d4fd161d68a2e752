import { createStore } from "zustand";
import type { Evaluation, Turbine } from "../../api/types";
import type { Session, SessionState } from "./Session";

export interface SceneState {
  /** Shown in place of the layout's turbines and evaluated, while some are dragged. */
  dragged?: Turbine[];
  /** Shown in place of the layout's turbines, and not to be edited: the best of a run so far. */
  preview?: Turbine[];
  /** Indices in the layout. */
  selection: number[];
  /** The layout that changes are measured against, "opened", or by default the one that this layout came from. */
  baseline?: string;
  /** The baseline's evaluation, whose colour scale the turbines share. */
  compared?: Evaluation;
  /** The evaluation when a drag began, whose colour scale holds until it ends. */
  beforeDrag?: Evaluation;
  /** The last answer, and the turbines that it is about. */
  evaluation?: Evaluation;
  evaluated?: Turbine[];
  error?: unknown;
  pending: boolean;
}

/** What is on the map of an open site and is not saved: selection, drags, and the evaluation that follows them. */
export class Scene {
  readonly store = createStore<SceneState>(() => ({ selection: [], pending: false }));
  /** Each layout's turbines when it was first shown. */
  readonly opened = new Map<string, Turbine[]>();
  private asked?: { turbines: Turbine[]; version: number };

  constructor(private readonly session: Session) {
    this.noteOpened(session.state);
    session.store.subscribe((now, before) => {
      this.noteOpened(now);
      const [old, { turbines }] = [before.layout.turbines, now.layout];
      const isRenumbered = old.length !== turbines.length && old.some((turbine, index) => turbine !== turbines[index]);
      if (now.layout.id !== before.layout.id || isRenumbered) this.select([]);
      void (before.outage && !now.outage ? this.retry() : this.evaluate());
    });
    void this.evaluate();
  }

  /** The turbines on the map. */
  get turbines(): Turbine[] {
    const { dragged, preview } = this.store.getState();
    return preview ?? dragged ?? this.session.state.layout.turbines;
  }

  select = (selection: number[]) => this.store.setState({ selection });

  show(change: Pick<SceneState, "dragged" | "preview">) {
    const { dragged, beforeDrag, evaluation } = { ...this.store.getState(), ...change };
    this.store.setState({ ...change, beforeDrag: dragged && (beforeDrag ?? evaluation) });
    void this.evaluate();
  }

  retry = () => {
    this.asked = undefined;
    return this.evaluate();
  };

  private noteOpened({ layout }: SessionState) {
    if (!this.opened.has(layout.id)) this.opened.set(layout.id, layout.turbines);
  }

  private get isCurrent() {
    return this.asked?.turbines === this.turbines && this.asked.version === this.session.state.site.version;
  }

  /** One request at a time. What changes meanwhile is asked next, so a drag never builds up a queue. */
  private async evaluate() {
    if (this.store.getState().pending || this.isCurrent) return;
    this.store.setState({ pending: true });
    while (!this.isCurrent) {
      const { turbines } = this;
      this.asked = { turbines, version: this.session.state.site.version };
      // An answer may stand in for the next one, but not "no turbines" for a map that has some.
      if (turbines.length && this.store.getState().evaluated?.length === 0)
        this.store.setState({ evaluation: undefined });
      const answer = await this.session.server.evaluate(turbines).then(
        (evaluation) => ({ evaluation, error: undefined }),
        (error: unknown) => ({ evaluation: undefined, error }),
      );
      this.store.setState({ ...answer, evaluated: turbines, pending: !this.isCurrent });
    }
  }
}
