import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { Search, Trash2 } from "lucide-react";
import { useState } from "react";
import {
  Await,
  Badge,
  type Column,
  Dialog,
  Empty,
  format,
  IconButton,
  Table,
  TextField,
  toastError,
} from "../../../ui";
import { api, ok, reread } from "../../kit";
import { Adoption, type Candidate } from "./Adoption";
import { TypeSummary } from "./TypeSummary";
import { isEstimated, ratedPowerKw } from "./types";

/** `id` marks a type of the user's own library. */
type Entry = Candidate & { id?: string };

const LIMIT = 500;
const COLUMNS: Column<Entry>[] = [
  {
    title: "Type",
    sortBy: ({ name }) => name,
    cell: ({ name, type, id }) => (
      <>
        {name} {id && <Badge>yours</Badge>} {isEstimated(type, "power_kw") && <Badge tone="warning">estimated</Badge>}
      </>
    ),
  },
  {
    title: "Power",
    unit: "kW",
    cell: ({ type }) => format.number(ratedPowerKw(type)),
    sortBy: ({ type }) => ratedPowerKw(type),
  },
  {
    title: "Rotor",
    unit: "m",
    cell: ({ type }) => format.number(type.rotor_diameter_m),
    sortBy: ({ type }) => type.rotor_diameter_m,
  },
];

async function find(search: string): Promise<Entry[]> {
  const [own, catalogue] = await Promise.all([
    ok(api.GET("/api/v1/turbine-types", { params: { query: { limit: LIMIT } } })),
    ok(api.GET("/api/v1/turbine-catalogue", { params: { query: { search, limit: LIMIT } } })),
  ]);
  return [...own.items.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase())), ...catalogue.items];
}

export function Catalogue({ onClose }: { onClose: () => void }) {
  const [search, setSearch] = useState("");
  const [picked, setPicked] = useState<string>();
  const query = useQuery({
    queryKey: ["catalogue", search.trim()],
    queryFn: () => find(search.trim()),
    placeholderData: keepPreviousData,
  });
  const forget = useMutation({
    mutationFn: (type_id: string) =>
      ok(api.DELETE("/api/v1/turbine-types/{type_id}", { params: { path: { type_id } } })),
    onSuccess: () => reread("catalogue"),
    onError: toastError,
  });
  const keyOf = (entry: Entry) => entry.id ?? entry.name;
  const chosen = query.data?.find((entry) => keyOf(entry) === picked) ?? query.data?.[0];
  const ownId = chosen?.id;
  return (
    <Dialog
      title="Turbine catalogue"
      wide
      actions={<Adoption candidate={chosen} onClose={onClose} />}
      onClose={onClose}
    >
      <TextField
        label="Search"
        type="search"
        live
        maxLength={200}
        placeholder="Maker, model or power, such as Vestas 3 MW"
        value={search}
        onChange={setSearch}
      />
      <div className="catalogue">
        <Await query={query}>
          {(entries) =>
            chosen ? (
              <div className="columns">
                <Table
                  label="Turbine types"
                  columns={COLUMNS}
                  rows={entries}
                  maxHeight={400}
                  isSelected={(entry) => entry === chosen}
                  onSelect={(entry) => setPicked(keyOf(entry))}
                />
                <div className="stack">
                  <div className="row">
                    <h3 className="grow">{chosen.name}</h3>
                    {ownId && (
                      <IconButton
                        icon={Trash2}
                        label="Remove from your catalogue"
                        onClick={() => forget.mutate(ownId)}
                      />
                    )}
                  </div>
                  <TypeSummary type={chosen.type} />
                </div>
              </div>
            ) : (
              <Empty icon={Search} title="No turbine matches">
                Try fewer words, or close this and drop the maker's file.
              </Empty>
            )
          }
        </Await>
      </div>
    </Dialog>
  );
}
