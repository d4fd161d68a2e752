import { type ReactNode, useState } from "react";
import { Dialog, Segmented } from "../../../ui";
import { type Schemas, useSite } from "../../kit";
import "./share.css";

const DEVICES = [
  { value: "phone", label: "Phone" },
  { value: "computer", label: "Computer" },
] as const;

interface PreviewProps {
  publication: Schemas["PublicationRead"];
  actions: ReactNode;
  onClose: () => void;
}

/** The residents' own page, showing the very snapshot that would be published. */
export function Preview({ publication, actions, onClose }: PreviewProps) {
  const { site } = useSite();
  const [device, setDevice] = useState<(typeof DEVICES)[number]["value"]>("phone");
  const choice = <Segmented label="Screen" options={DEVICES} value={device} onChange={setDevice} />;
  return (
    <Dialog
      wide
      title="What residents will see"
      onClose={onClose}
      actions={
        <>
          <div className="preview-device">{choice}</div>
          {actions}
        </>
      }
    >
      <iframe
        className={`resident-preview ${device}`}
        title="The residents’ page"
        src={`/r/preview?site=${site.id}&publication=${publication.id}`}
      />
    </Dialog>
  );
}
