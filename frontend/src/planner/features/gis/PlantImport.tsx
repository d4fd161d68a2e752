import { useMutation } from "@tanstack/react-query";
import { Button, Disclosure, Facts, Failed, format } from "../../../ui";
import { Notes } from "../../files/Notes";
import { api, multipart, ok, openSite, type Study } from "../../kit";
import { CrsField, FileSteps, MirrorField } from "./Reading";
import { useReading } from "./useReading";

export function PlantImport() {
  const reading = useReading((files, answers) =>
    ok(api.POST("/api/v1/windio-files", multipart({ ...answers, files }))),
  );
  const create = useMutation({
    mutationFn: (study: Study) => ok(api.POST("/api/v1/sites", { body: study })),
    onSuccess: (site) => openSite(site.id, "layout"),
  });
  return (
    <FileSteps reading={reading} label="Drop a windIO plant" hint="With all the files that it includes, or as a zip">
      {({ study: document, position, notes }) => {
        const study = document as Study;
        const rows = [
          ["Plant", study.name],
          ["Found", format.count(study.layout?.length ?? 0, "turbine")],
          ["Position", position ?? "None on the map"],
        ] as const;
        return (
          <>
            <Facts rows={rows} />
            <Notes notes={notes} />
            {study.site.water_depth_m instanceof Object && <MirrorField reading={reading} />}
            <Disclosure summary="In the wrong place?">
              <CrsField reading={reading} />
            </Disclosure>
            <Failed error={create.error} />
            <Button variant="primary" busy={create.isPending} onClick={() => create.mutate(study)}>
              Create site
            </Button>
          </>
        );
      }}
    </FileSteps>
  );
}
