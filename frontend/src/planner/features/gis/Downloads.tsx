import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { Button, Failed, Section } from "../../../ui";
import { api, ok, useLayout, useSite } from "../../kit";

const LAYOUT_FILES = [
  { format: "csv", label: "CSV" },
  { format: "xlsx", label: "Excel" },
  { format: "gpkg", label: "GeoPackage" },
  { format: "geojson", label: "GeoJSON", needsPlace: true },
  { format: "kml", label: "KML", needsPlace: true },
] as const;

type Format = (typeof LAYOUT_FILES)[number]["format"] | "windio" | "study";

export function Downloads() {
  const { study, path, saved } = useSite();
  const { layout } = useLayout();
  const download = useMutation({
    mutationFn: async (format: Format) => {
      await saved();
      const request =
        format === "study"
          ? api.GET("/api/v1/sites/{site_id}/study", {
              params: { path, query: { layout_id: layout.id } },
              parseAs: "blob",
            })
          : api.GET("/api/v1/sites/{site_id}/layouts/{layout_id}/file", {
              params: { path: { ...path, layout_id: layout.id }, query: { format } },
              parseAs: "blob",
            });
      save(await ok(request), (await request).response);
    },
  });
  const button = (format: Format, label: string) => (
    <Button
      key={format}
      small
      icon={Download}
      busy={download.isPending && download.variables === format}
      onClick={() => download.mutate(format)}
    >
      {label}
    </Button>
  );
  const offered = LAYOUT_FILES.filter((file) => !("needsPlace" in file && study.crs === "local"));
  return (
    <Section title="Downloads">
      <p className="muted">The turbines of “{layout.name}”, with their yields</p>
      <div className="row">{offered.map(({ format, label }) => button(format, label))}</div>
      <p className="muted">The whole site with this layout</p>
      <div className="row">
        {button("study", "Study file")}
        {button("windio", "windIO")}
      </div>
      <Failed error={download.error} />
    </Section>
  );
}

function save(content: Blob, { headers }: Response) {
  const name = /filename\*=UTF-8''(.+)/.exec(headers.get("Content-Disposition") ?? "")?.[1] ?? "download";
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: decodeURIComponent(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
