import { useSite } from "../../kit";
import type { ObjectClass } from "./rules";

/** What the planner has said about single objects of the map. Giving no verdict takes one back. */
export function useVerdicts() {
  const { study, patch } = useSite();
  const verdicts = study.site.overruled ?? {};

  function give(id: string, verdict?: ObjectClass | "ignored") {
    const others = Object.fromEntries(Object.entries(verdicts).filter(([other]) => other !== id));
    return patch({ site: { overruled: verdict ? { ...others, [id]: verdict } : others } });
  }

  return { verdicts, give };
}
