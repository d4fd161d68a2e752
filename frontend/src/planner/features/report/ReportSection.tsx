import { Download, Printer } from "lucide-react";
import { type MouseEvent, useState } from "react";
import { Checkbox, LinkButton, Section, toastError } from "../../../ui";
import { useLayout, useSite } from "../../kit";

export function ReportSection() {
  const { site, study, saved } = useSite();
  const { layout } = useLayout();
  const [hasCosts, setHasCosts] = useState(true);
  const href = `/api/v1/sites/${site.id}/layouts/${layout.id}/report${hasCosts ? "" : "?costs=false"}`;

  /** The report is of what is stored, so the link waits for an edit that is on its way. */
  function followOnceSaved(event: MouseEvent<HTMLAnchorElement>) {
    const link = event.currentTarget.cloneNode() as HTMLAnchorElement;
    event.preventDefault();
    saved().then(() => link.click(), toastError);
  }

  return (
    <Section title="Report">
      <p className="muted">“{layout.name}” on A4, with maps, yield, neighbours and every assumption</p>
      {(study.costs ?? study.cables) && <Checkbox label="Include costs" checked={hasCosts} onChange={setHasCosts} />}
      <div className="row">
        <LinkButton small variant="primary" icon={Printer} href={href} target="_blank" onClick={followOnceSaved}>
          Open to print
        </LinkButton>
        <LinkButton small icon={Download} href={href} download onClick={followOnceSaved}>
          Download the report
        </LinkButton>
      </div>
    </Section>
  );
}
