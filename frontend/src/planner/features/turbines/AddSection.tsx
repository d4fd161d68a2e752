import { Search } from "lucide-react";
import { useState } from "react";
import { Button, Dialog, DropZone, Failed, Section } from "../../../ui";
import { Notes } from "../../files/Notes";
import { useFileReading } from "../../files/useFileReading";
import { api, multipart, ok, useSite } from "../../kit";
import { Adoption } from "./Adoption";
import { Catalogue } from "./Catalogue";
import { TypeSummary } from "./TypeSummary";

export function AddSection() {
  const { study, canEdit } = useSite();
  const [isSearching, setIsSearching] = useState(false);
  const { reading, mapping, busy, error, open, close } = useFileReading((file, answers) =>
    ok(
      api.POST(
        "/api/v1/turbine-files",
        multipart({ ...answers, file, site_air_density_kg_m3: study.wind.air_density_kg_m3 }),
      ),
    ),
  );
  if (!canEdit) return null;
  return (
    <Section title="Choose a turbine">
      <Button icon={Search} onClick={() => setIsSearching(true)}>
        Search the catalogue
      </Button>
      <DropZone
        label="Drop a turbine file"
        hint="WAsP .wtg, a curve as CSV or xlsx, windIO"
        busy={busy}
        onFiles={([file]) => open(file)}
      />
      <Failed error={error} />
      {mapping}
      {reading && (
        <Dialog title={reading.name} actions={<Adoption candidate={reading} onClose={close} />} onClose={close}>
          <TypeSummary type={reading.type} />
          <Notes notes={reading.notes} />
        </Dialog>
      )}
      {isSearching && <Catalogue onClose={() => setIsSearching(false)} />}
    </Section>
  );
}
