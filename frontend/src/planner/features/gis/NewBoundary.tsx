import type { MultiPolygon, Polygon } from "geojson";
import { format, Section } from "../../../ui";
import { api, multipart, type NewSiteProps, ok } from "../../kit";
import { FileSteps, GEOMETRY_FORMATS, Understood } from "./Reading";
import { useReading } from "./useReading";

/** The map shows the file's outline at once. It is accepted by creating the site. */
export function NewBoundary({ onBoundary, onName }: NewSiteProps) {
  const reading = useReading(async (files, answers) => {
    const understood = await ok(api.POST("/api/v1/boundary-files", multipart({ ...answers, files })));
    onBoundary(understood.geometry as unknown as Polygon | MultiPolygon);
    onName((understood.layer ?? "").replaceAll("_", " ").trim() || "New site");
    return understood;
  });
  return (
    <Section title="Or from a file">
      <FileSteps reading={reading} label="Drop a boundary, or choose one" hint={GEOMETRY_FORMATS}>
        {(understood) => (
          <Understood understood={understood} reading={reading} found={format.count(understood.count, "area")} />
        )}
      </FileSteps>
    </Section>
  );
}
