import { useQuery } from "@tanstack/react-query";
import type { Middleware } from "openapi-fetch";
import { create } from "zustand";
import { api, forgetTab, ok, queryClient } from "../../kit";

/** Whether the server has accounts, and who is signed in. */
export function useAccount() {
  return useQuery({ queryKey: ["session"], queryFn: () => ok(api.GET("/api/v1/session")), staleTime: Infinity });
}

/** Requests that wait for the user to sign in again. */
export const useHeldRequests = create<{ held: (() => void)[] }>(() => ({ held: [] }));

export async function signIn(name: string, password: string) {
  queryClient.setQueryData(["session"], await ok(api.POST("/api/v1/session", { body: { name, password } })));
  for (const resume of useHeldRequests.getState().held) resume();
  useHeldRequests.setState({ held: [] });
}

/** Loads the page afresh, so that nothing of this user stays in it. */
export function leave() {
  forgetTab();
  history.replaceState(null, "", "/");
  location.reload();
}

const copies = new WeakMap<Request, Request>();

/** When a session ends in mid-work, each refused request is held and sent again after signing in. No edit is lost. */
export const holdWhileSignedOut: Middleware = {
  onRequest({ request }) {
    copies.set(request, request.clone());
  },
  async onResponse({ request, response, schemaPath }) {
    const copy = copies.get(request);
    if (response.status !== 401 || schemaPath === "/api/v1/session" || !copy) return undefined;
    await new Promise<void>((resume) => useHeldRequests.setState(({ held }) => ({ held: [...held, resume] })));
    return fetch(copy);
  },
};
