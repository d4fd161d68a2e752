import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Button, Failed, format, Section, Select, toast } from "../../../ui";
import { api, multipart, ok, type Schemas, type StudyPatch, useLayout, useSite } from "../../kit";
import { type GridKey, GridLayer } from "./GridLayer";
import { FileSteps, GEOMETRY_FORMATS, Understood } from "./Reading";
import { ShapePreview } from "./ShapePreview";
import { useReading } from "./useReading";

type Part = Schemas["PartUpload"]["part"];
type Preview = Schemas["PartPreview"];

const PARTS: Record<Part, { label: string; noun: string; accept: string; grid?: GridKey }> = {
  boundary: { label: "Boundary", noun: "area", accept: "Replace the boundary" },
  exclusions: { label: "Exclusions", noun: "area", accept: "Add the exclusions" },
  substations: { label: "Substations", noun: "substation", accept: "Use these substations" },
  turbines: { label: "Turbines", noun: "turbine", accept: "Add as a new layout" },
  layer: { label: "A layer of your own", noun: "object", accept: "Add the layer" },
  "wind-areas": { label: "Designated wind areas", noun: "area", accept: "Add the wind areas" },
  depth: { label: "Water depth", noun: "", accept: "Use these depths", grid: "water_depth_m" },
  elevation: { label: "Ground height", noun: "", accept: "Use these heights", grid: "elevation_m" },
};
const ONSHORE_ONLY: Part[] = ["wind-areas", "elevation"];
const RASTER_NAME = /\.(tiff?|nc4?|xyz)$/i;

export function ImportSection() {
  const { study, canEdit } = useSite();
  const isOffshore = study.site.kind === "offshore";
  const parts = (Object.keys(PARTS) as Part[]).filter((part) =>
    isOffshore ? !ONSHORE_ONLY.includes(part) : part !== "depth",
  );
  return (
    canEdit && (
      <Section title="Import a GIS file" folded>
        <Import key={study.site.kind} parts={parts} />
      </Section>
    )
  );
}

export function LayoutImportSection() {
  return (
    useSite().canEdit && (
      <Section title="Turbines from a file" folded>
        <Import parts={["turbines"]} />
      </Section>
    )
  );
}

function Import({ parts }: { parts: Part[] }) {
  const { site, path, patchOrThrow } = useSite();
  const { addLayout } = useLayout();
  const [part, setPart] = useState(parts[0] ?? "boundary");
  const accept = useMutation({
    mutationFn: async (preview: Preview) => {
      if (part !== "turbines") return void (await patchOrThrow({ site: preview.site as StudyPatch["site"] }));
      await addLayout((reading.name ?? "").replace(/(.)\.\w+$/, "$1").slice(0, 200), preview.turbines);
    },
    onSuccess: () => {
      const next = part === "layer" ? " It excludes nothing until you add a rule for it." : "";
      toast(`${PARTS[part].label}: taken from ${reading.name}.${next}`);
      reading.clear();
    },
  });
  // What is added to the site's own lists is read anew after any other edit, and not while it is being saved.
  const [version, setVersion] = useState(site.version);
  if (!accept.isPending && version !== site.version) setVersion(site.version);
  const reading = useReading(
    (files, answers) =>
      ok(
        api.POST("/api/v1/sites/{site_id}/gis-files", { params: { path }, ...multipart({ ...answers, files, part }) }),
      ),
    [part, version],
  );

  function start(files: File[]) {
    if (files.some(({ name }) => RASTER_NAME.test(name))) setPart(parts.find((each) => PARTS[each].grid) ?? part);
    accept.reset();
    reading.start(files);
  }

  function choose(chosen: Part) {
    setPart(chosen);
    accept.reset();
    reading.answer({ layer: "", feature: "" });
  }

  const { noun, grid } = PARTS[part];
  const options = parts.map((value) => ({ value, label: PARTS[value].label }));
  return (
    <>
      {parts.length > 1 && <Select label="Use the file as" value={part} options={options} onChange={choose} />}
      <FileSteps
        reading={reading}
        label="Drop a GIS file, or choose one"
        hint={grid ? "GeoTIFF, NetCDF or XYZ" : GEOMETRY_FORMATS}
        onFiles={start}
      >
        {(preview) => (
          <>
            <Understood understood={preview.understood} reading={reading} found={found(preview, noun)} />
            {grid && <GridLayer name={grid} grid={preview.site[grid] as Schemas["Grid"]} isPreview />}
            {preview.understood.geometry && <ShapePreview geometry={preview.understood.geometry} />}
            <Failed error={accept.error} />
            <Button variant="primary" busy={accept.isPending} onClick={() => accept.mutate(preview)}>
              {PARTS[part].accept}
            </Button>
          </>
        )}
      </FileSteps>
    </>
  );
}

function found({ understood: { range_m: range, count } }: Preview, noun: string): string {
  return range
    ? `${format.number(range[0])} to ${format.quantity(range[1], "m")} on the site`
    : format.count(count, noun);
}
