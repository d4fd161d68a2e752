import { CloudDownload, Pencil } from "lucide-react";
import { useState } from "react";
import { Button, DropZone, Failed, Section } from "../../../ui";
import { useFileReading } from "../../files/useFileReading";
import { api, multipart, ok, RunProgress, useConfig, useRun, useSite } from "../../kit";
import { Reanalysis } from "./Reanalysis";
import { TypedRose } from "./TypedRose";
import { WindPreview } from "./WindPreview";

export function SourceSection() {
  const { study, canEdit } = useSite();
  const isOffered = useConfig().data?.services.open_meteo;
  const { run, active } = useRun("reanalysis");
  const [dialog, setDialog] = useState<"reanalysis" | "typed">();
  const upload = useFileReading((file, answers) => ok(api.POST("/api/v1/wind-files", multipart({ ...answers, file }))));
  if (!canEdit) return null;
  const isOnMap = study.crs !== "local";
  const close = () => setDialog(undefined);
  return (
    <Section title={study.wind.assumed ? "Add this site's wind" : "Replace the wind"}>
      <DropZone
        label="Drop a wind file"
        hint="CSV, xlsx, EPW, DWD, .tab, .lib, .srw"
        busy={upload.busy}
        onFiles={([file]) => upload.open(file)}
      />
      {!upload.reading && <Failed error={upload.error} />}
      <div className="columns">
        {isOffered && isOnMap && (
          <Button icon={CloudDownload} onClick={() => setDialog("reanalysis")}>
            {active ? "Show the fetch" : "Fetch reanalysis"}
          </Button>
        )}
        <Button icon={Pencil} onClick={() => setDialog("typed")}>
          Type a rose
        </Button>
      </div>
      {isOffered === false && <p className="hint">Fetching reanalysis is switched off on this server.</p>}
      {isOffered && !isOnMap && <p className="hint">Reanalysis can be fetched only for a site on the map.</p>}
      {!dialog && <RunProgress run={run} />}
      {upload.mapping}
      {upload.reading && <WindPreview reading={upload.reading} revision={upload} onClose={upload.close} />}
      {dialog === "reanalysis" && <Reanalysis onClose={close} />}
      {dialog === "typed" && <TypedRose onClose={close} />}
    </Section>
  );
}
