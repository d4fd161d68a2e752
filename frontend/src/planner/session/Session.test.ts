import { afterEach, describe, expect, test, vi } from "vitest";
import { ApiError } from "../../api/client";
import type { Evaluation, Layout, Site, StudyPatch, Turbine } from "../../api/types";
import { Scene } from "./Scene";
import type { Server } from "./server";
import { Session } from "./Session";

const at = (...xs: number[]): Turbine[] => xs.map((x) => ({ x, y: 0 }));
const move = (...xs: number[]) => ({ layoutId: "a", layout: { turbines: at(...xs) } });

/** A server that keeps versions as the real one does, and refuses a negative x. */
function fakeServer() {
  const study = {
    name: "First",
    spacing: { minimum_d: 2 },
    turbine_types: { a: {}, b: {} },
    site: { exclusions: [], osm: null },
  };
  const data = {
    site: { id: "s", version: 1, layout_id: "a", assumed: ["spacing"], attachments: {}, study } as unknown as Site,
    layouts: [{ id: "a", name: "Start", version: 1, turbines: at(1) }] as Layout[],
  };
  const stale = new ApiError(409, { message: "Stale" });
  const server = {
    load: async () => structuredClone(data),
    patchSite: vi.fn<Server["patchSite"]>(async (version, patch) => {
      if (version !== data.site.version) throw stale;
      data.site = { ...data.site, version: version + 1, study: { ...data.site.study, ...patch } as Site["study"] };
      return structuredClone(data.site);
    }),
    patchLayout: vi.fn<Server["patchLayout"]>(async (layout, patch) => {
      if (patch.turbines?.some(({ x }) => x < 0)) throw new ApiError(422, { message: "Refused" });
      if (layout.version !== data.layouts.find(({ id }) => id === layout.id)?.version) throw stale;
      const changed = { ...layout, ...patch, version: layout.version + 1 };
      data.layouts = data.layouts.map((other) => (other.id === layout.id ? changed : other));
      return structuredClone(changed);
    }),
    async addLayout(name: string, turbines: Turbine[]) {
      const layout = { id: crypto.randomUUID(), name, version: 1, turbines } as Layout;
      data.layouts = [...data.layouts, layout];
      return layout;
    },
    async deleteLayout(layout: Layout) {
      if (layout.version !== data.layouts.find(({ id }) => id === layout.id)?.version) throw stale;
      data.layouts = data.layouts.filter(({ id }) => id !== layout.id);
    },
    evaluate: vi.fn(async (turbines: Turbine[]) => ({ aep_gwh: turbines[0]?.x }) as Evaluation),
  };
  return { data, server, open: () => new Session(server as Server, structuredClone(data)) };
}

async function decide(session: Session, keep: boolean) {
  (await vi.waitUntil(() => session.state.conflict)).decide(keep);
  await session.saved();
}

afterEach(() => vi.useRealTimers());

describe("saving", () => {
  test("edits show at once and are saved in order", async () => {
    const { data, open } = fakeServer();
    const session = open();
    void session.edit(move(2));
    void session.edit(move(3));
    expect(session.state).toMatchObject({ unsaved: 2, layout: { turbines: at(3) } });
    await session.saved();
    expect(data.layouts).toMatchObject([{ version: 3, turbines: at(3) }]);
    expect(session.state.unsaved).toBe(0);
  });

  test("a refused edit is taken back, and leaves no step to undo", async () => {
    const session = fakeServer().open();
    await expect(session.edit(move(-1))).rejects.toThrow("Refused");
    expect(session.state).toMatchObject({ layout: { turbines: at(1) }, past: [], unsaved: 0 });
  });

  test("a new order of the same types is a change", async () => {
    const session = fakeServer().open();
    const { a, b } = session.state.study.turbine_types;
    await session.edit({ study: { turbine_types: { b, a } } as StudyPatch });
    expect(Object.keys(session.state.study.turbine_types)).toEqual(["b", "a"]);
  });

  test("an edit outlasts an outage", async () => {
    vi.useFakeTimers();
    const { data, server, open } = fakeServer();
    const session = open();
    server.patchLayout.mockRejectedValueOnce(new ApiError(0, { message: "Down" }));
    void session.edit(move(2));
    await vi.advanceTimersByTimeAsync(10);
    expect(session.state).toMatchObject({ outage: "Down", layout: { turbines: at(2) } });
    await vi.runAllTimersAsync();
    expect([session.state.outage, data.layouts[0]?.turbines]).toEqual([undefined, at(2)]);
  });
});

describe("undo", () => {
  test("goes back and forth through the study and the layout", async () => {
    const { data, open } = fakeServer();
    const session = open();
    await session.edit(move(2));
    await session.edit({ study: { name: "Second" } });
    await session.undo();
    await session.undo();
    expect([data.site.study.name, data.layouts[0]?.turbines]).toEqual(["First", at(1)]);
    await session.redo();
    expect(data.layouts[0]?.turbines).toEqual(at(2));
    await session.edit(move(5));
    expect(session.state.future).toEqual([]);
  });

  test("takes back in one step what was done in one, the last edit first", async () => {
    const { data, server, open } = fakeServer();
    const session = open();
    await session.edit({ study: { name: "Second" } }, move(2));
    server.patchSite.mockImplementationOnce(async () => {
      expect(data.layouts[0]?.turbines).toEqual(at(1));
      return { ...data.site, study: { ...data.site.study, name: "First" } };
    });
    await session.undo();
    expect(session.state).toMatchObject({ past: [], study: { name: "First" }, layout: { turbines: at(1) } });
    expect(session.state.future).toEqual([[{ study: { name: "Second" } }, move(2)]]);
  });

  test("brings a deleted layout back once, before any earlier edit", async () => {
    const { data, open } = fakeServer();
    const session = open();
    await session.edit({ study: { name: "Second" } });
    const { id } = await session.addLayout("Other", at(8));
    await session.edit({ layoutId: id, layout: { turbines: at(9) } });
    const layout = await session.deleteLayout(id);
    await session.undo();
    await session.restoreLayout(layout);
    expect(data.layouts.map(({ turbines }) => turbines)).toEqual([at(1), at(9)]);
    await session.undo();
    expect(data.layouts.map(({ turbines }) => turbines)).toEqual([at(1), at(8)]);
    expect(data.site.study.name).toBe("Second");
  });

  test("that is refused leaves nothing to redo", async () => {
    const { server, open } = fakeServer();
    const session = open();
    await session.edit(move(2));
    server.patchLayout.mockRejectedValueOnce(new ApiError(422, { message: "Refused" }));
    await expect(session.undo()).rejects.toThrow("Refused");
    expect(session.state.future).toEqual([]);
  });

  test("that is refused halfway can be redone that far", async () => {
    const { server, open } = fakeServer();
    const session = open();
    await session.edit({ study: { name: "Second" } }, move(2));
    server.patchSite.mockRejectedValueOnce(new ApiError(422, { message: "Refused" }));
    await expect(session.undo()).rejects.toThrow("Refused");
    expect(session.state.future).toEqual([[move(2)]]);
  });

  test("of a deletion leaves no other turbine selected", async () => {
    const session = fakeServer().open();
    const scene = new Scene(session);
    await session.edit(move(1, 2, 3));
    await session.edit({ layoutId: "a", layout: { turbines: session.state.layout.turbines.slice(1) } });
    scene.select([1]);
    await session.undo();
    expect(scene.store.getState().selection).toEqual([]);
  });

  test("makes an assumption an assumption again", async () => {
    const { server, open } = fakeServer();
    const session = open();
    await session.edit({ study: { spacing: { minimum_d: 5 } } });
    await session.undo();
    expect(server.patchSite).toHaveBeenLastCalledWith(2, { spacing: null });
  });

  test("outlasts the arrival of map objects, but not another tab's change of the study", async () => {
    const { data, open } = fakeServer();
    const mine = open();
    await mine.edit({ study: { name: "Second" } });
    data.site = { ...data.site, version: 3, attachments: { osm: "new" } };
    delete data.site.study.site.osm;
    await mine.refresh();
    expect(mine.state.past).toEqual([[{ study: { name: "First" } }]]);
    await open().edit({ study: { name: "Theirs" } });
    await mine.refresh();
    expect(mine.state.past).toEqual([]);
  });

  test("cannot overwrite what another tab has saved since", async () => {
    const { open } = fakeServer();
    const mine = open();
    await mine.edit(move(2));
    await open().edit(move(7));
    await mine.refresh();
    expect(mine.state).toMatchObject({ past: [], layout: { turbines: at(7) } });
  });
});

describe("a stale edit", () => {
  test.each([
    [true, [at(7), at(3)]],
    [false, [at(7)]],
  ])("of a layout never replaces the other's (kept: %s)", async (keep, stored) => {
    const { data, open } = fakeServer();
    const mine = open();
    await open().edit(move(7));
    void mine.edit(move(2));
    void mine.edit(move(3));
    await decide(mine, keep);
    expect(data.layouts.map(({ turbines }) => turbines)).toEqual(stored);
    expect(mine.state.layouts.map(({ turbines }) => turbines)).toEqual(stored);
    expect(mine.state.layout.turbines).toEqual(stored.at(-1));
  });

  test("cannot delete a layout that the other has changed", async () => {
    const { open } = fakeServer();
    const mine = open();
    await open().edit(move(7));
    await expect(mine.deleteLayout("a")).rejects.toThrow("Stale");
    expect(mine.state).toMatchObject({ past: [], layout: { turbines: at(7) } });
  });

  test("of one value leaves the other's values beside it", async () => {
    const { data, open } = fakeServer();
    const mine = open();
    const homes = [{ x: 1, y: 2 }];
    await open().edit({ study: { impact: { homes } } });
    void mine.edit({ study: { impact: { household_kwh_per_year: 3000 } } });
    await decide(mine, true);
    expect(data.site.study.impact).toEqual({ homes, household_kwh_per_year: 3000 });
  });

  test("is still noticed if the site is read again while it waits", async () => {
    const { data, open } = fakeServer();
    const mine = open();
    await open().edit(move(7));
    void mine.refresh();
    void mine.edit(move(2));
    await decide(mine, false);
    expect(data.layouts[0]?.turbines).toEqual(at(7));
  });

  test("of the study can be kept, and undone to the other's version", async () => {
    const { data, open } = fakeServer();
    const mine = open();
    await open().edit({ study: { name: "Theirs", description: "Stays" } });
    void mine.edit({ study: { name: "Mine" } });
    await decide(mine, true);
    expect(data.site.study).toMatchObject({ name: "Mine", description: "Stays" });
    await mine.undo();
    expect(data.site.study.name).toBe("Theirs");
  });
});

test("the figures of an empty layout are not shown for its first turbines", async () => {
  const session = fakeServer().open();
  await session.edit(move());
  const scene = new Scene(session);
  await vi.waitUntil(() => scene.store.getState().evaluation);
  scene.show({ preview: at(4) });
  expect(scene.store.getState().evaluation).toBeUndefined();
});

test("a drag asks for its first and its latest position only, and the drop asks nothing more", async () => {
  const { server, open } = fakeServer();
  const session = open();
  const scene = new Scene(session);
  const settled = () => vi.waitUntil(() => !scene.store.getState().pending);
  await settled();
  for (const x of [2, 3, 4, 5]) scene.show({ dragged: at(x) });
  await settled();
  void session.edit({ layoutId: "a", layout: { turbines: scene.turbines } });
  scene.show({ dragged: undefined });
  await session.saved();
  expect(server.evaluate.mock.calls.flat()).toEqual([at(1), at(2), at(5)]);
  expect(scene.store.getState().evaluation?.aep_gwh).toBe(5);
});
