import { FileUp, Plus } from "lucide-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, multipart, ok } from "../../api/client";
import { Button, Dialog, DropZone, Failed, LinkButton } from "../../ui";
import { contributed } from "../registry";
import { openSite } from "../route";
import { Parts } from "../shell/Parts";
import { TopBar } from "../shell/TopBar";
import { Examples } from "./Examples";
import { DeletedSites, Sites } from "./Sites";

export function StartPage() {
  const [isImporting, setIsImporting] = useState(false);
  return (
    <>
      <TopBar />
      <main className="start">
        <header className="row">
          <div className="grow">
            <h1>Plan a wind farm</h1>
            <p className="muted">Draw a site, place its turbines, and see what they yield and cost.</p>
          </div>
          <Button icon={FileUp} onClick={() => setIsImporting(true)}>
            Import
          </Button>
          <LinkButton variant="primary" icon={Plus} href="#/new">
            New site
          </LinkButton>
        </header>
        <Sites />
        <Examples />
        <Parts of={contributed.start()} />
        <DeletedSites />
      </main>
      {isImporting && <ImportDialog onClose={() => setIsImporting(false)} />}
    </>
  );
}

function ImportDialog({ onClose }: { onClose: () => void }) {
  const upload = useMutation({
    mutationFn: (file: File) => ok(api.POST("/api/v1/sites/import", multipart({ file }))),
    onSuccess: (site) => openSite(site.id),
  });
  return (
    <Dialog title="Import" onClose={onClose}>
      <DropZone
        label="Drop a study file, or choose one"
        hint="YAML or JSON"
        busy={upload.isPending}
        onFiles={([file]) => upload.mutate(file)}
      />
      <Failed error={upload.error} />
      <Parts of={contributed.imports()} />
      <p className="hint">
        Have only a boundary? Start a <a href="#/new">new site</a> and drop it there.
      </p>
    </Dialog>
  );
}
