import { useMutation, useQuery } from "@tanstack/react-query";
import { api, ok, reread, useSite } from "../../kit";

export const PUBLICATIONS = "/api/v1/sites/{site_id}/publications";

export function usePublished() {
  const { site, path } = useSite();
  return useQuery({
    queryKey: ["publications", site.id],
    queryFn: () => ok(api.GET(PUBLICATIONS, { params: { path } })),
    select: ({ items }) => items.filter(({ published_at }) => published_at),
  });
}

/** Both take a publication's id. */
export function usePublishing() {
  const { site } = useSite();
  const onSuccess = () => reread("publications", site.id);
  const of = (publication_id: string) => ({ params: { path: { site_id: site.id, publication_id } } });
  const route = `${PUBLICATIONS}/{publication_id}` as const;
  return {
    publish: useMutation({ mutationFn: (id: string) => ok(api.POST(`${route}/publish`, of(id))), onSuccess }),
    withdraw: useMutation({ mutationFn: (id: string) => ok(api.DELETE(route, of(id))), onSuccess }),
  };
}
