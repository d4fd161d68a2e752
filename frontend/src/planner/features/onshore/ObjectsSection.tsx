import { useMutation } from "@tanstack/react-query";
import { CloudDownload } from "lucide-react";
import { useEffect, useEffectEvent } from "react";
import { Await, Badge, Button, Disclosure, DropZone, Facts, Failed, format, Notice, Section } from "../../../ui";
import { api, multipart, ok, RunProgress, type Schemas, useConfig, useRun, useRuns, useSite } from "../../kit";
import { useAreaQuestion, useClassOptions, useInventory } from "./state";

export function ObjectsSection() {
  const { study, canEdit } = useSite();
  const { hasObjects } = useAreaQuestion();
  const inventory = useInventory();
  if (study.crs === "local" || (study.site.kind === "offshore" && !hasObjects)) return null;
  if (!hasObjects) {
    return (
      <Section title="Map objects">
        <p className="muted">Homes, roads, power lines, forests and reserves, from OpenStreetMap. None yet.</p>
        {canEdit && <Sources />}
      </Section>
    );
  }
  const { date, invented } = inventory.data ?? {};
  const day = date && new Date(date).toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" });
  const badge = invented ? <Badge tone="warning">invented</Badge> : inventory.data && <Badge>{day ?? "undated"}</Badge>;
  return (
    <Section title="Map objects" actions={badge}>
      <Await query={inventory}>
        {(held) => (
          <Disclosure summary={summaryOf(held)}>
            <Counts held={held} />
            {canEdit && <Sources />}
          </Disclosure>
        )}
      </Await>
    </Section>
  );
}

function summaryOf({ counts, source }: Schemas["Inventory"]): string {
  const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
  return `${source}: ${format.count(total, "object")}`;
}

function Counts({ held }: { held: Schemas["Inventory"] }) {
  const found = useClassOptions().filter(({ value }) => held.counts[value]);
  return (
    <>
      <Facts rows={found.map(({ value, label }) => [label, format.number(held.counts[value])])} />
      {held.uncertain_dwellings > 0 && (
        <Notice>
          For {format.number(held.uncertain_dwellings)} of the homes, the map says no more than “building”. Click one to
          say what it is.
        </Notice>
      )}
    </>
  );
}

function Sources() {
  const { path, changeSite } = useSite();
  const { hasObjects, lacksObjects } = useAreaQuestion();
  const canFetch = useConfig().data?.services.overpass;
  const { run, active, error, start } = useRun("osm");
  const upload = useMutation({
    mutationFn: (file: File) =>
      changeSite((version) =>
        ok(api.PUT("/api/v1/sites/{site_id}/osm", { params: { path, query: { version } }, ...multipart({ file }) })),
      ),
  });

  // Rules that wait for objects get them unasked, but only once.
  const isDue = useRuns().isSuccess && canFetch && lacksObjects && !run;
  const startFirst = useEffectEvent(() => start({}));
  useEffect(() => void (isDue && startFirst()), [isDue]);

  if (active && run?.finished_at === null) return <RunProgress run={run} />;
  return (
    <>
      {canFetch && (
        <Button
          variant={hasObjects ? undefined : "primary"}
          icon={CloudDownload}
          busy={active}
          onClick={() => {
            upload.reset();
            start({});
          }}
        >
          {hasObjects ? "Fetch again" : "Fetch from OpenStreetMap"}
        </Button>
      )}
      {canFetch === false && <p className="hint">Fetching is switched off on this server.</p>}
      <DropZone
        label="Drop an OpenStreetMap extract"
        hint=".osm, .osm.gz, .osm.bz2 or .osm.pbf"
        busy={upload.isPending}
        onFiles={([file]) => upload.mutate(file)}
      />
      <Failed error={upload.isIdle ? error : upload.error} />
    </>
  );
}
