import { Copy, QrCode } from "lucide-react";
import { useState } from "react";
import { Button, Dialog, Failed, format, LinkButton, Notice, Section, toast, toastError } from "../../../ui";
import { type Schemas, useSite } from "../../kit";
import { usePublished, usePublishing } from "./publications";

type Publication = Schemas["PublicationRead"];

const IS_ON_THIS_COMPUTER = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);

export function Published() {
  const { data, error, refetch } = usePublished();
  if (!data?.length && !error) return null;
  return (
    <Section title="Published">
      <Failed error={error} retry={refetch} />
      {data?.map((publication) => (
        <Link key={publication.id} publication={publication} />
      ))}
      {IS_ON_THIS_COMPUTER && data && (
        <Notice>These links open only on this computer. For residents, run Wakefield on a server with accounts.</Notice>
      )}
    </Section>
  );
}

function Link({ publication }: { publication: Publication }) {
  const { site, canEdit } = useSite();
  const [isAsking, setIsAsking] = useState(false);
  const link = location.origin + publication.path;
  const origin = encodeURIComponent(location.origin);
  const qrCode = `/api/v1/sites/${site.id}/publications/${publication.id}/qr-code?origin=${origin}`;

  async function copy() {
    try {
      await navigator.clipboard.writeText(link);
      toast("The link is copied.");
    } catch {
      toastError(`The browser does not allow copying. The link is ${link}`);
    }
  }

  return (
    <div className="card publication">
      <div>
        <a href={link} target="_blank" rel="noreferrer">
          <strong>{publication.title}</strong>
        </a>
        <p className="hint">{publication.alternatives.join(", ")}</p>
        <p className="hint">As of {format.dateTime(publication.created_at)}</p>
      </div>
      <img src={qrCode} alt="QR code of the link" />
      <div className="row">
        <Button small icon={Copy} onClick={copy}>
          Copy link
        </Button>
        <LinkButton small icon={QrCode} href={qrCode} download>
          QR code
        </LinkButton>
        <Button small variant="quiet" disabled={!canEdit} onClick={() => setIsAsking(true)}>
          Withdraw
        </Button>
      </div>
      {isAsking && <Withdrawal publication={publication} onClose={() => setIsAsking(false)} />}
    </div>
  );
}

function Withdrawal({ publication, onClose }: { publication: Publication; onClose: () => void }) {
  const { withdraw } = usePublishing();
  const actions = (
    <>
      <Button onClick={onClose}>Keep it</Button>
      <Button variant="danger" busy={withdraw.isPending} onClick={() => withdraw.mutate(publication.id)}>
        Withdraw for good
      </Button>
    </>
  );
  return (
    <Dialog title="Withdraw this page?" onClose={onClose} actions={actions}>
      <p>
        The link to “{publication.title}” and its printed QR codes stop working at once, and cannot be brought back.
      </p>
      <Failed error={withdraw.error} />
    </Dialog>
  );
}
