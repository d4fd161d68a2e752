import { useSyncExternalStore } from "react";
import type { StepName } from "./feature";

function subscribe(onChange: () => void) {
  addEventListener("hashchange", onChange);
  return () => removeEventListener("hashchange", onChange);
}

/** The parts of the address after "#/": none for the start page, "new", or "sites", an id and a step. */
export function useRoute(): string[] {
  return useSyncExternalStore(subscribe, () => location.hash)
    .split("/")
    .slice(1);
}

export function siteLink(siteId: string, step: StepName = "layout"): string {
  return `#/sites/${siteId}/${step}`;
}

export function openSite(siteId: string, step?: StepName) {
  location.hash = siteLink(siteId, step);
}
