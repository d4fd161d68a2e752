import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

/** A value for each site, by its id, which outlasts a reload of this tab. */
export const tabStore = <Value>(name: string) =>
  create(persist<Record<string, Value>>(() => ({}), { name, storage: createJSONStorage(() => sessionStorage) }));
