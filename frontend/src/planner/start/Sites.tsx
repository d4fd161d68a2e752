import { useQuery } from "@tanstack/react-query";
import { ArchiveRestore, Copy, MapPinned, Trash2 } from "lucide-react";
import { useState } from "react";
import { api, ok, type Schemas } from "../../api/client";
import { Await, Button, Disclosure, Empty, format, IconButton, TextField, toast, toastError } from "../../ui";
import { allPages, reread } from "../queries";
import { siteLink } from "../route";
import { Thumbnail } from "../Thumbnail";

type Card = Schemas["SiteCard"];

const SEARCH_FROM = 9;
const MOST_CALLS = 5;

function useSites(deleted: boolean) {
  return useQuery({
    queryKey: ["sites", deleted],
    // The server leaves figures that take long to the next call.
    refetchInterval: ({ state }) =>
      state.dataUpdateCount < MOST_CALLS && state.data?.some(({ figures }) => !figures) && 1000,
    queryFn: () => allPages((offset) => ok(api.GET("/api/v1/sites", { params: { query: { offset, deleted } } }))),
  });
}

const of = (site: Card) => ({ params: { path: { site_id: site.id } } });
const reload = () => reread("sites");
const copy = (site: Card) => ok(api.POST("/api/v1/sites/{site_id}/copy", of(site))).then(reload, toastError);
const restore = (site: Card) => ok(api.POST("/api/v1/sites/{site_id}/restore", of(site))).then(reload, toastError);

async function remove(site: Card) {
  const { items } = await ok(api.GET("/api/v1/sites/{site_id}/publications", of(site)));
  await ok(api.DELETE("/api/v1/sites/{site_id}", of(site)));
  const links = items.some(({ published_at }) => published_at)
    ? " Residents’ links are dead until it is restored."
    : "";
  toast(`Deleted ${site.name}.${links}`, { label: "Undo", run: () => restore(site) });
  await reload();
}

export function Sites() {
  const sites = useSites(false);
  const [search, setSearch] = useState("");
  const found = sites.data?.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase())) ?? [];
  return (
    <section className="start-section">
      <div className="row">
        <h2 className="grow">Your sites</h2>
        {(search || (sites.data?.length ?? 0) >= SEARCH_FROM) && (
          <TextField
            label="Find a site"
            placeholder="Find a site"
            type="search"
            hideLabel
            live
            value={search}
            onChange={setSearch}
          />
        )}
      </div>
      <Await query={sites}>
        {() =>
          found.length ? (
            <div className="tiles">
              {found.map((site) => (
                <SiteTile key={site.id} site={site} />
              ))}
            </div>
          ) : (
            <div className="no-sites">
              <Empty icon={MapPinned} title={search ? "No site has that name" : "No sites yet"}>
                {!search && "Start a new site, or open an example below. Your work is saved as you go."}
              </Empty>
            </div>
          )
        }
      </Await>
    </section>
  );
}

function SiteTile({ site }: { site: Card }) {
  const { figures } = site;
  return (
    <article className="tile site-tile">
      <div className={`picture ${site.kind}`}>
        <Thumbnail {...site.thumbnail} />
      </div>
      <h3 className="truncate">
        <a href={siteLink(site.id)}>{site.name}</a>
      </h3>
      <p>
        {figures?.turbine_count ? (
          <>
            {format.count(figures.turbine_count, "turbine")} · {format.quantity(figures.capacity_mw, "MW")} ·{" "}
            {format.quantity(figures.net_aep_gwh, "GWh", figures.net_aep_gwh < 100 ? 1 : 0)}
          </>
        ) : (
          <span className="muted">{figures ? "No turbines yet" : "Open it to see its figures"}</span>
        )}
      </p>
      <p className="hint">
        {figures?.lcoe_per_mwh != null && `${format.quantity(figures.lcoe_per_mwh, `${figures.currency}/MWh`, 1)} · `}
        {site.role === "owner" ? format.dateTime(site.updated_at) : "Shared with you"}
      </p>
      <div className="tile-actions">
        <IconButton icon={Copy} label={`Copy ${site.name}`} onClick={() => copy(site)} />
        {site.role === "owner" && (
          <IconButton icon={Trash2} label={`Delete ${site.name}`} onClick={() => remove(site).catch(toastError)} />
        )}
      </div>
    </article>
  );
}

export function DeletedSites() {
  const sites = useSites(true).data;
  if (!sites?.length) return null;
  return (
    <Disclosure summary={format.count(sites.length, "deleted site")}>
      <ul className="list card">
        {sites.map((site) => (
          <li key={site.id}>
            <span className="grow truncate">{site.name}</span>
            <span className="hint">Deleted {format.dateTime(site.deleted_at ?? site.updated_at)}</span>
            <Button small icon={ArchiveRestore} aria-label={`Restore ${site.name}`} onClick={() => restore(site)}>
              Restore
            </Button>
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}
