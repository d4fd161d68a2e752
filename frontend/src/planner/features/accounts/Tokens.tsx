import { useMutation, useQuery } from "@tanstack/react-query";
import { Copy, KeyRound } from "lucide-react";
import { useState } from "react";
import { Await, Button, Dialog, Empty, format, Notice, Select, TextField, toast, toastError } from "../../../ui";
import { allPages, api, ok, reread, type Schemas } from "../../kit";
import { Form } from "./Form";

const LIFETIMES = [
  { value: "", label: "Until revoked" },
  { value: "30", label: "30 days" },
  { value: "365", label: "A year" },
];

export function Tokens({ onClose }: { onClose: () => void }) {
  const [name, setName] = useState("");
  const [days, setDays] = useState("");
  const [made, setMade] = useState<Schemas["NewToken"]>();
  const tokens = useQuery({
    queryKey: ["tokens"],
    queryFn: () => allPages((offset) => ok(api.GET("/api/v1/tokens", { params: { query: { offset } } }))),
  });
  const revoke = useMutation({
    mutationFn: (token_id: string) => ok(api.DELETE("/api/v1/tokens/{token_id}", { params: { path: { token_id } } })),
    onError: toastError,
    onSettled: () => reread("tokens"),
  });

  async function create() {
    setMade(await ok(api.POST("/api/v1/tokens", { body: { name, days: Number(days) || null } })));
    setName("");
    await reread("tokens");
  }

  return (
    <Dialog title="API tokens" onClose={onClose}>
      <p className="muted">A token lets a program act as you.</p>
      <Await query={tokens}>
        {(items) =>
          items.length ? (
            <ul className="list roomy">
              {items.map((token) => (
                <li key={token.id}>
                  <div className="grow">
                    <div className="truncate">{token.name}</div>
                    <div className="hint">{history(token)}</div>
                  </div>
                  <Button small aria-label={`Revoke ${token.name}`} onClick={() => revoke.mutate(token.id)}>
                    Revoke
                  </Button>
                </li>
              ))}
            </ul>
          ) : (
            <Empty icon={KeyRound} title="No tokens yet" />
          )
        }
      </Await>
      {made && tokens.data?.some(({ id }) => id === made.id) && <Secret secret={made.token} />}
      <Form action="Create token" send={create}>
        <div className="columns">
          <TextField label="What it is for" value={name} onChange={setName} live required maxLength={200} />
          <Select label="Lasts" value={days} options={LIFETIMES} onChange={setDays} />
        </div>
      </Form>
    </Dialog>
  );
}

function history({ used_at, expires_at }: Schemas["TokenRead"]): string {
  const use = used_at ? `Last used ${format.dateTime(used_at)}` : "Never used";
  return expires_at ? `${use} · valid until ${format.dateTime(expires_at)}` : use;
}

function Secret({ secret }: { secret: string }) {
  async function copy() {
    try {
      await navigator.clipboard.writeText(secret);
      toast("The token is copied.");
    } catch {
      toastError("The browser does not allow copying here. Select the token and copy it.");
    }
  }

  const action = (
    <Button small icon={Copy} onClick={() => void copy()}>
      Copy
    </Button>
  );
  return (
    <Notice tone="good" action={action}>
      Copy the token now. It is shown only this once.
      <code className="secret">{secret}</code>
    </Notice>
  );
}
