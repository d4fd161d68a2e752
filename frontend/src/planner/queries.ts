import { QueryClient, useQuery } from "@tanstack/react-query";
import { api, ApiError, ok } from "../api/client";

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // The server may be on this computer, so being offline says nothing about reaching it.
      networkMode: "always",
      refetchOnWindowFocus: false,
      retry: (failures, error) => failures < 2 && error instanceof ApiError && error.isPassing,
    },
    mutations: { networkMode: "always" },
  },
});

/** After a change. A first load that is still under way is given up, since it would bring the old state. */
export async function reread(...queryKey: string[]) {
  await queryClient.cancelQueries({ queryKey });
  await queryClient.invalidateQueries({ queryKey });
}

export function useConfig() {
  return useQuery({ queryKey: ["config"], queryFn: () => ok(api.GET("/api/v1/config")), staleTime: Infinity });
}

export function useMethods() {
  return useQuery({ queryKey: ["methods"], queryFn: () => ok(api.GET("/api/v1/methods")), staleTime: Infinity });
}

/** Every item of a paged list. */
export async function allPages<Item>(page: (offset: number) => Promise<{ items: Item[]; total: number }>) {
  const items: Item[] = [];
  for (;;) {
    const next = await page(items.length);
    items.push(...next.items);
    if (!next.items.length || items.length >= next.total) return items;
  }
}
