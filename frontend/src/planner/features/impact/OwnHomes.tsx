import { HousePlus, Trash2 } from "lucide-react";
import { usePickPoint } from "../../../map";
import { Button, Disclosure, IconButton, Select, Table, TextField } from "../../../ui";
import type { Schemas } from "../../kit";
import { AREAS, useImpact } from "./state";

type Home = Schemas["Home"];

/** Homes that the map lacks, and those whose kind of area the planner has set. */
export function OwnHomes() {
  const { impact, change, canEdit } = useImpact();
  const homes = impact.homes ?? [];
  const picker = usePickPoint("Click where the home stands", ([x, y]) => change({ homes: [...homes, { x, y }] }));
  const edit = (home: Home, keys: Partial<Home>) =>
    change({ homes: homes.map((other) => (other === home ? { ...home, ...keys } : other)) });
  const field = { hideLabel: true, disabled: !canEdit };
  const columns = [
    {
      title: "Name",
      cell: (home: Home, index: number) => (
        <TextField
          {...field}
          label={`Name of home ${index + 1}`}
          placeholder={`Home ${index + 1}`}
          value={home.name ?? ""}
          onChange={(name) => edit(home, { name: name.trim() || null })}
        />
      ),
    },
    {
      title: "Kind of area",
      cell: (home: Home, index: number) => (
        <Select
          {...field}
          label={`Kind of area of home ${index + 1}`}
          options={AREAS}
          value={home.area ?? "residential"}
          onChange={(area) => edit(home, { area })}
        />
      ),
    },
    {
      title: "",
      cell: (home: Home, index: number) => (
        <IconButton
          icon={Trash2}
          label={`Remove home ${index + 1}`}
          disabled={!canEdit}
          onClick={() => change({ homes: homes.filter((other) => other !== home) })}
        />
      ),
    },
  ];
  return (
    <Disclosure summary={`Your own homes (${homes.length})`}>
      {homes.length > 0 && <Table label="Your own homes" columns={columns} rows={homes} maxHeight={260} />}
      <Button icon={HousePlus} aria-pressed={picker.active} disabled={!canEdit} onClick={picker.toggle}>
        Add a home
      </Button>
    </Disclosure>
  );
}
