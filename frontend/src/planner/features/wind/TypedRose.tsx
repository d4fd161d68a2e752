import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Button, type Column, Dialog, Failed, format, Notice, NumberField, Select, Table, WindRose } from "../../../ui";
import { useSite } from "../../kit";
import { asWritten, evenSectors, roseOf, type Sector, sectorsOf, totalOf } from "./sectors";
import { useKeptAir } from "./useKeptAir";

const CLASSES_MS = [0, 4, 8, 12, 16];
const COUNTS = [4, 8, 12, 16, 24, 36];

export function TypedRose({ onClose }: { onClose: () => void }) {
  const {
    study: { wind },
    patchOrThrow,
  } = useSite();
  const [sectors, setSectors] = useState(() => (wind.sectors ? sectorsOf(wind.sectors) : evenSectors(12)));
  const [heightM, setHeightM] = useState(wind.height_m);
  const [calmShare, setCalmShare] = useState(wind.sectors?.calm_share ?? 0);
  const kept = useKeptAir({});
  const save = useMutation({
    mutationFn() {
      const typed = { sectors: asWritten(sectors, calmShare), height_m: heightM, source: "Typed in" };
      return patchOrThrow({ wind: { ...typed, ...kept.air, north: wind.north } });
    },
    onSuccess: onClose,
  });
  const rose = roseOf(sectors, CLASSES_MS);
  const total = totalOf(sectors);

  function column(key: keyof Sector, title: string, min: number, max: number): Column<Sector> {
    const cell = (sector: Sector, index: number) => (
      <NumberField
        label={`${title} from ${rose.direction_deg[index]}°`}
        hideLabel
        value={sector[key]}
        onChange={(value) => setSectors(sectors.with(index, { ...sector, [key]: value }))}
        {...{ min, max }}
      />
    );
    return { title, cell };
  }

  const columns: Column<Sector>[] = [
    { title: "Sector", numeric: true, cell: (_, index) => `${rose.direction_deg[index]}°` },
    column("percent", "Frequency (%)", 0, 100),
    column("scaleMs", "Weibull A (m/s)", 0.01, 50),
    column("shape", "Weibull k", 0.3, 50),
  ];
  const counts = [...new Set([...COUNTS, sectors.length])].map((count) => ({
    value: String(count),
    label: String(count),
  }));
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!total} busy={save.isPending} onClick={() => save.mutate()}>
        Use this wind
      </Button>
    </>
  );
  return (
    <Dialog title="Type a rose" wide {...{ actions, onClose }}>
      <div className="typed-rose">
        <div className="stack">
          <div className="columns">
            <NumberField label="Height" unit="m" min={1} max={1000} value={heightM} onChange={setHeightM} />
            <NumberField
              label="Calms"
              unit="%"
              scale={100}
              min={0}
              max={0.99}
              value={calmShare}
              onChange={setCalmShare}
            />
          </div>
          <Select
            label="Sectors"
            hint="Another number starts afresh."
            options={counts}
            value={String(sectors.length)}
            onChange={(count) => setSectors(evenSectors(Number(count)))}
          />
          <WindRose rose={rose} />
          {Math.abs(total - 100) > 0.5 && (
            <Notice tone="warning">
              The frequencies sum to {format.percent(total / 100)}. They will be scaled to 100 %.
            </Notice>
          )}
          {kept.box}
          <Failed error={save.error} />
        </div>
        <Table label="Sectors" columns={columns} rows={sectors} maxHeight={560} />
      </div>
    </Dialog>
  );
}
