import { Facts, Section, Segmented, TextField } from "../../../ui";
import { useSite } from "../../kit";
import { KINDS } from "../../start/kinds";

export function AboutSection() {
  const { study, canEdit, patch } = useSite();
  const disabled = !canEdit;
  return (
    <Section title="Name and description" folded>
      <TextField
        label="Name"
        maxLength={200}
        disabled={disabled}
        value={study.name ?? ""}
        onChange={(name) => name.trim() && patch({ name: name.trim() })}
      />
      <TextField
        label="Description"
        multiline
        disabled={disabled}
        value={study.description ?? ""}
        onChange={(text) => patch({ description: text || null })}
      />
      <Segmented
        label="Kind of site"
        options={KINDS}
        disabled={disabled}
        value={study.site.kind ?? "onshore"}
        onChange={(kind) => patch({ site: { kind } })}
      />
      <Facts
        rows={[["Coordinates", study.crs === "local" ? "Metres, with no place on earth" : study.crs.slice(0, 60)]]}
      />
    </Section>
  );
}
