import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

const forgetters: (() => void)[] = [];

/** So that the next person to sign in here finds nothing of the last. */
export const forgetTab = () => forgetters.forEach((forget) => forget());

/** A value for each site, by its id, which outlasts a reload of this tab. */
export function tabStore<Value>(name: string) {
  const store = create(
    persist<Record<string, Value>>(() => ({}), { name, storage: createJSONStorage(() => sessionStorage) }),
  );
  forgetters.push(() => store.setState({}, true));
  return store;
}
