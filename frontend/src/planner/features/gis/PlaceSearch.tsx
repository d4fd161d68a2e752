import { useMutation } from "@tanstack/react-query";
import { MapPin, Search } from "lucide-react";
import { useState } from "react";
import { useMap } from "../../../map";
import { Button, Failed, Section, TextField } from "../../../ui";
import { api, type NewSiteProps, ok, type Schemas, useConfig } from "../../kit";

const CLOSEST_ZOOM = 13;

/** Searches on Enter, not while typing, which Nominatim's usage policy forbids. */
export function PlaceSearch({ onName }: NewSiteProps) {
  const { map } = useMap();
  const [query, setQuery] = useState("");
  const search = useMutation({
    mutationFn: (text: string) => ok(api.GET("/api/v1/places", { params: { query: { search: text } } })),
    onSuccess: ({ items: [best] }) => best && show(best),
  });

  function show({ name, west, south, east, north }: Schemas["Place"]) {
    const corners: [number, number][] = [
      [south, west],
      [north, east],
    ];
    map.fitBounds(corners, { maxZoom: CLOSEST_ZOOM, animate: false });
    onName(name.slice(0, 200));
  }

  if (!useConfig().data?.services.nominatim) return null;
  const places = search.data?.items;
  return (
    <Section title="Find a place">
      <form
        className="row"
        role="search"
        onSubmit={(event) => {
          event.preventDefault();
          search.mutate(query.trim());
        }}
      >
        <div className="grow">
          <TextField
            label="Place or address"
            placeholder="Place or address"
            type="search"
            hideLabel
            live
            maxLength={200}
            value={query}
            onChange={setQuery}
          />
        </div>
        <Button type="submit" icon={Search} busy={search.isPending} disabled={query.trim().length < 2}>
          Search
        </Button>
      </form>
      <Failed error={search.error} />
      {places && (
        <>
          <ul className="list" aria-label="Places">
            {places.map((place, index) => (
              <li key={index}>
                <Button variant="quiet" small icon={MapPin} onClick={() => show(place)}>
                  {place.name}
                </Button>
                <span className="muted grow truncate" title={place.description}>
                  {place.description}
                </span>
              </li>
            ))}
          </ul>
          <p className="hint" role="status">
            {places.length ? "From Nominatim, © OpenStreetMap contributors" : "Nothing was found. Try a town nearby."}
          </p>
        </>
      )}
    </Section>
  );
}
