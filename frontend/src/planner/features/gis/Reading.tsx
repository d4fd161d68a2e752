import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Checkbox, Disclosure, DropZone, Facts, Failed, IconButton, Loading, Select, TextField } from "../../../ui";
import { MappingStep } from "../../files/MappingStep";
import { Notes } from "../../files/Notes";
import type { Schemas } from "../../kit";
import type { Reading } from "./useReading";

export const GEOMETRY_FORMATS = "GeoJSON, Shapefile, GeoPackage, KML or a list of coordinates";

interface FileStepsProps<Data> {
  reading: Reading<Data>;
  label: string;
  hint: string;
  onFiles?: (files: File[]) => void;
  children: (data: Data) => ReactNode;
}

/** A drop zone, then the reader's questions, and then what it understood. */
export function FileSteps<Data>({ reading, label, hint, onFiles, children }: FileStepsProps<Data>) {
  const { name, count, data, busy, questions, sample, error } = reading;
  if (!name) return <DropZone multiple {...{ label, hint }} onFiles={onFiles ?? reading.start} />;
  return (
    <div className="card stack">
      <div className="row">
        <strong className="grow truncate">{count > 1 ? `${count} files` : name}</strong>
        <IconButton icon={X} label="Discard the file" onClick={reading.clear} />
      </div>
      {busy && <Loading label="Reading…" />}
      {questions && <MappingStep {...{ questions, sample, busy }} onAnswer={reading.answer} onCancel={reading.clear} />}
      <Failed error={error} />
      {error && reading.answers.crs && <CrsField reading={reading} />}
      {data !== undefined && children(data)}
    </div>
  );
}

export function CrsField({ reading }: { reading: Reading }) {
  return (
    <TextField
      label="Coordinate system"
      placeholder="EPSG:25832"
      hint="Overrules what the file says."
      value={reading.answers.crs ?? ""}
      onChange={(crs) => reading.answer({ crs: crs.trim() })}
    />
  );
}

export function MirrorField({ reading }: { reading: Reading }) {
  return (
    <Checkbox
      label="Reverse the grid’s rows"
      hint="For a file that is mirrored from north to south."
      checked={reading.answers.rows === "reversed"}
      onChange={(checked) => reading.answer({ rows: checked ? "reversed" : "" })}
    />
  );
}

interface UnderstoodProps {
  understood: Schemas["Understood"];
  reading: Reading;
  /** What was found, such as "14 turbines". */
  found: string;
}

/** What a file was taken for, and the ways to correct that. */
export function Understood({ understood, reading, found }: UnderstoodProps) {
  const { layer, layers, features, position, crs, notes } = understood;
  const asOptions = (names: readonly string[]) => names.map((name) => ({ value: name, label: name }));
  return (
    <>
      {layers.length > 1 && (
        <Select
          label="Layer"
          value={layer ?? ""}
          options={asOptions(layers)}
          onChange={(chosen) => reading.answer({ layer: chosen, feature: "" })}
        />
      )}
      {features.length > 1 && (
        <Select
          label="Area"
          value={reading.answers.feature ?? ""}
          options={[{ value: "", label: `All ${features.length}` }, ...asOptions(features)]}
          onChange={(feature) => reading.answer({ feature })}
        />
      )}
      <Facts rows={[["Found", found], ...(position ? [["Position", position] as const] : []), ["Coordinates", crs]]} />
      <Notes notes={notes} />
      {understood.range_m && <MirrorField reading={reading} />}
      <Disclosure summary="In the wrong place?">
        <CrsField reading={reading} />
        <Select
          label="Order of the coordinates"
          value={reading.answers.order ?? ""}
          options={[
            { value: "", label: "As detected" },
            { value: "x first", label: "Longitude or easting first" },
            { value: "y first", label: "Latitude or northing first" },
          ]}
          onChange={(order) => reading.answer({ order })}
        />
      </Disclosure>
    </>
  );
}
