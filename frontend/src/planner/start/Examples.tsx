import { useMutation, useQuery } from "@tanstack/react-query";
import { LoaderCircle, Trees, Waves } from "lucide-react";
import { api, ok } from "../../api/client";
import { Await, toastError } from "../../ui";
import { allPages } from "../queries";
import { openSite } from "../route";

export function Examples() {
  const examples = useQuery({
    queryKey: ["featured examples"],
    queryFn: () => allPages((offset) => ok(api.GET("/api/v1/examples", { params: { query: { offset, limit: 500 } } }))),
    select: (all) => all.filter(({ group }) => group === "featured"),
    staleTime: Infinity,
  });
  const open = useMutation({
    mutationFn: ({ key }: { key: string; fetches_osm: boolean }) =>
      ok(api.POST("/api/v1/examples/{key}/open", { params: { path: { key } } })),
    onSuccess: (site, example) => openSite(site.id, example.fetches_osm ? "site" : "layout"),
    onError: toastError,
  });
  return (
    <section className="start-section">
      <h2>Examples</h2>
      <Await query={examples}>
        {(featured) => (
          <div className="tiles">
            {featured.map((example) => {
              const isOpening = open.isPending && open.variables.key === example.key;
              const Icon = isOpening ? LoaderCircle : example.kind === "offshore" ? Waves : Trees;
              return (
                <button
                  key={example.key}
                  className="tile example"
                  disabled={open.isPending}
                  onClick={() => open.mutate(example)}
                >
                  <span className={`emblem ${example.kind}`}>
                    <Icon size={20} className={isOpening ? "spin" : undefined} />
                  </span>
                  <span>
                    <strong>{example.title}</strong>
                    <span className="muted">{example.summary}</span>
                  </span>
                </button>
              );
            })}
          </div>
        )}
      </Await>
    </section>
  );
}
