import L from "leaflet";
import { isToolActive, type Projection } from "../../../map";
import { COLOURS } from "../../../ui";
import type { Turbine } from "../../kit";
import type { Scene } from "../../session/Scene";
import { isFixed, moved } from "./turbines";

const LEAST_DRAG_PX = 3;
// A "pointermove" waits for the next frame, and the server could be at work by then.
const MOVE = "onpointerrawupdate" in window ? "pointerrawupdate" : "pointermove";

interface Parts {
  map: L.Map;
  projection: Projection;
  scene: Scene;
  canEdit: boolean;
  pointAt: (index: number | undefined) => void;
  save: (turbines: Turbine[]) => void;
}

interface Gesture {
  move: (place: L.LatLng) => void;
  /** `completed` is false after Escape, or if the browser took the pointer away. */
  end: (completed: boolean) => void;
  click?: () => void;
}

function turbineAt({ target }: Event): number | undefined {
  const index = target instanceof SVGElement ? target.dataset.turbine : undefined;
  return index === undefined ? undefined : Number(index);
}

/** Follows a pointer from its press to its release, while the map holds still. */
function follow(map: L.Map, press: PointerEvent, gesture: Gesture, onOver: () => void) {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let hasMoved = false;
  function finish(completed: boolean) {
    listening.abort();
    map.dragging.enable();
    if (hasMoved) gesture.end(completed);
    else if (completed) gesture.click?.();
    onOver();
  }
  function move(event: PointerEvent) {
    hasMoved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= LEAST_DRAG_PX;
    if (hasMoved && event.pointerId === press.pointerId) gesture.move(map.mouseEventToLatLng(event));
  }
  map.dragging.disable();
  (press.target as Element).setPointerCapture(press.pointerId);
  addEventListener(MOVE, move as EventListener, options);
  addEventListener("pointerup", () => finish(true), options);
  addEventListener("pointercancel", () => finish(false), options);
  addEventListener("keydown", ({ key }) => key === "Escape" && finish(false), options);
}

function dragging({ map, projection, scene, canEdit, save }: Parts, press: PointerEvent, index: number): Gesture {
  const { selection, preview } = scene.store.getState();
  const [start, from] = [scene.turbines, map.mouseEventToLatLng(press)];
  const isSelected = selection.includes(index);
  const mayMove = canEdit && !preview && !isFixed(start[index]);
  return {
    move: (to) =>
      mayMove &&
      scene.show({ dragged: moved(start, isSelected ? selection : [index], projection.offsetM(from, to), projection) }),
    end(completed) {
      const { dragged } = scene.store.getState();
      if (completed && dragged) save(dragged);
      scene.show({ dragged: undefined });
    },
    click() {
      if (!(press.shiftKey || press.ctrlKey || press.metaKey)) return scene.select([index]);
      scene.select(isSelected ? selection.filter((other) => other !== index) : [...selection, index]);
    },
  };
}

function boxing({ map, projection, scene }: Parts, press: PointerEvent): Gesture {
  const from = map.mouseEventToLatLng(press);
  const look = { pane: "notes", color: COLOURS.accent, weight: 1, fillOpacity: 0.1, interactive: false };
  const box = L.rectangle(L.latLngBounds(from, from), look);
  return {
    move: (to) => box.setBounds(L.latLngBounds(from, to)).addTo(map),
    end(completed) {
      const bounds = box.remove().getBounds();
      const inside = scene.turbines.flatMap(({ x, y }, index) =>
        bounds.contains(projection.toMap([x, y])) ? index : [],
      );
      if (completed) scene.select([...new Set([...scene.store.getState().selection, ...inside])]);
    },
  };
}

/** Hovering, clicking and dragging turbines, and selecting them with a box. Returns the way to stop. */
export function listenToPointer(parts: Parts): () => void {
  const { map, pointAt } = parts;
  const listening = new AbortController();
  const container = map.getContainer();
  let isBusy = false;
  function press(event: PointerEvent) {
    const index = turbineAt(event);
    if (isBusy || event.button !== 0 || isToolActive() || (index === undefined && !event.shiftKey)) return;
    isBusy = true;
    follow(
      map,
      event,
      index === undefined ? boxing(parts, event) : dragging(parts, event, index),
      () => (isBusy = false),
    );
  }
  container.addEventListener("pointerdown", press, listening);
  container.addEventListener("pointerover", (event) => isBusy || pointAt(turbineAt(event)), listening);
  container.addEventListener("pointerleave", () => isBusy || pointAt(undefined), listening);
  return () => listening.abort();
}
