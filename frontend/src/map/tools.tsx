import type { LeafletMouseEvent } from "leaflet";
import { useEffect, useEffectEvent, useId } from "react";
import { create } from "zustand";
import { Button } from "../ui/Button";
import { useMap } from "./MapView";
import { roundedPoint, type XY } from "./projection";

/** At most one tool has the pointer. Its prompt says what a click will do. */
const useActiveTool = create<{ name?: string; prompt?: string }>(() => ({}));

export const isToolActive = () => useActiveTool.getState().name !== undefined;
export const stopTool = () => useActiveTool.setState({}, true);

/** Components that use the same name share a tool. */
export function useTool(name: string, prompt: string) {
  const active = useActiveTool((tool) => tool.name === name);
  const start = () => useActiveTool.setState({ name, prompt });
  return { active, start, toggle: active ? stopTool : start };
}

/** Clicks on the map, in the study's coordinates, while the named tool is active or else while none is. */
export function useMapClick(onClick: (point: XY, event: LeafletMouseEvent) => void, toolName?: string) {
  const { map, projection } = useMap();
  const handle = useEffectEvent((event: LeafletMouseEvent) => onClick(roundedPoint(projection, event.latlng), event));
  useEffect(() => {
    // Read before any listener of the click has stopped the tool.
    let wanted = false;
    const listeners = {
      preclick: () => (wanted = useActiveTool.getState().name === toolName),
      click: (event: LeafletMouseEvent) => wanted && handle(event),
    };
    map.on(listeners);
    return () => void map.off(listeners);
  }, [map, toolName]);
}

/** A tool that takes one click. */
export function usePickPoint(prompt: string, onPick: (point: XY, event: LeafletMouseEvent) => void) {
  const name = useId();
  useMapClick((point, event) => {
    stopTool();
    onPick(point, event);
  }, name);
  useEffect(() => () => void (useActiveTool.getState().name === name && stopTool()), [name]);
  return useTool(name, prompt);
}

/** Shows the active tool's prompt. Escape ends the tool; so does Done, after a "tooldone". Enter clicks at the centre. */
export function ToolPrompt() {
  const { map } = useMap();
  const { name, prompt } = useActiveTool();
  useEffect(() => stopTool, []);
  useEffect(() => {
    if (!name) return;
    const container = map.getContainer();
    function onKey(event: KeyboardEvent) {
      if (event.key === "Escape") stopTool();
      if (event.key !== "Enter" || event.target !== container) return;
      const { left, top, width, height } = container.getBoundingClientRect();
      const centre = { clientX: left + width / 2, clientY: top + height / 2 };
      for (const type of ["mousemove", "click"]) container.dispatchEvent(new MouseEvent(type, centre));
    }
    container.classList.add("picking");
    container.focus({ preventScroll: true });
    document.addEventListener("keydown", onKey);
    return () => {
      container.classList.remove("picking");
      document.removeEventListener("keydown", onKey);
    };
  }, [map, name]);
  if (!name) return null;
  return (
    <div className="tool-prompt" role="status">
      {prompt}
      <Button
        small
        onClick={() => {
          map.fire("tooldone");
          stopTool();
        }}
      >
        Done
      </Button>
    </div>
  );
}
