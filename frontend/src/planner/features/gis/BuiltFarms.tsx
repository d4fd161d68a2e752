import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Await, Button, TextField, toastError } from "../../../ui";
import { allPages, api, ok, openSite } from "../../kit";

const SHOWN_AT_FIRST = 12;

const plain = (text: string) => text.normalize("NFD").replaceAll(/ø/gi, "o").replaceAll(/\W/g, "").toLowerCase();

export function BuiltFarms() {
  const [query, setQuery] = useState("");
  const [showsAll, setShowsAll] = useState(false);
  const farms = useQuery({
    queryKey: ["built farms"],
    queryFn: () => allPages((offset) => ok(api.GET("/api/v1/examples", { params: { query: { offset, limit: 500 } } }))),
    select: (all) => all.filter(({ group }) => group === "built"),
    staleTime: Infinity,
  });
  const open = useMutation({
    mutationFn: (key: string) => ok(api.POST("/api/v1/examples/{key}/open", { params: { path: { key } } })),
    onSuccess: (site) => openSite(site.id, "layout"),
    onError: toastError,
  });
  return (
    <section className="start-section" aria-label="Built offshore farms">
      <div className="row">
        <div className="grow">
          <h2>Built offshore farms</h2>
          <p className="muted">Real positions and boundaries. Wind, curves and costs are marked stand-ins.</p>
        </div>
        <TextField
          label="Find a farm"
          placeholder="Find a farm"
          type="search"
          hideLabel
          live
          value={query}
          onChange={setQuery}
        />
      </div>
      <Await query={farms}>
        {(all) => {
          const found = all.filter(({ title }) => plain(title).includes(plain(query)));
          const shown = showsAll ? found : found.slice(0, SHOWN_AT_FIRST);
          return (
            <>
              <div className="tiles">
                {shown.map(({ key, title, summary }) => (
                  <button key={key} className="tile example" disabled={open.isPending} onClick={() => open.mutate(key)}>
                    <span>
                      <strong>{title}</strong>
                      <span className="muted">{open.isPending && open.variables === key ? "Opening…" : summary}</span>
                    </span>
                  </button>
                ))}
              </div>
              {!found.length && <p className="muted">No farm has that name.</p>}
              {found.length > shown.length && (
                <div>
                  <Button onClick={() => setShowsAll(true)}>Show all {found.length}</Button>
                </div>
              )}
            </>
          );
        }}
      </Await>
    </section>
  );
}
