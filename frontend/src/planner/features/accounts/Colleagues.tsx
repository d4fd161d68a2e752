import { useMutation, useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import { useState } from "react";
import { Await, Badge, Button, Dialog, Failed, IconButton, Section, Select, TextField } from "../../../ui";
import { allPages, api, ok, reread, type Schemas, useSite } from "../../kit";
import { Form } from "./Form";
import { useAccount } from "./session";

type Member = Schemas["Member"];
type Role = Member["role"];

const SHARES = "/api/v1/sites/{site_id}/shares";
const LABELS: Record<Role, string> = { viewer: "Can view", editor: "Can edit", owner: "Owner" };
const optionsOf = (...roles: Role[]) => roles.map((value) => ({ value, label: LABELS[value] }));

export function Colleagues() {
  const user = useAccount().data?.user;
  return (
    user && (
      <Section title="Colleagues">
        <Members ownId={user.id} />
      </Section>
    )
  );
}

function useMembers(ownId: string) {
  const { site, path, refresh } = useSite();
  const members = useQuery({
    queryKey: ["shares", site.id],
    queryFn: () => allPages((offset) => ok(api.GET(SHARES, { params: { path, query: { offset } } }))),
  });

  async function share(name: string, role: Role) {
    await ok(api.POST(SHARES, { params: { path }, body: { name, role } }));
    await Promise.all([reread("shares"), role === "owner" && refresh()]);
  }

  async function remove({ user_id }: Member) {
    await ok(api.DELETE(`${SHARES}/{user_id}`, { params: { path: { ...path, user_id } } }));
    if (user_id === ownId) location.hash = "#/";
    await reread(user_id === ownId ? "sites" : "shares");
  }

  return { members, share, remove, isOwner: site.role === "owner" };
}

function Members({ ownId }: { ownId: string }) {
  const { members, share, remove, isOwner } = useMembers(ownId);
  const change = useMutation({ mutationFn: (act: () => Promise<void>) => act() });
  const [heir, setHeir] = useState<Member>();

  function row(member: Member) {
    const isManaged = isOwner && member.role !== "owner";
    const isOwn = member.user_id === ownId;
    const drop = () => change.mutate(() => remove(member));
    return (
      <li key={member.user_id}>
        <span className="grow truncate" title={member.name}>
          {member.name} {isOwn && <Badge>you</Badge>}
        </span>
        {isManaged ? (
          <Select
            label={`Role of ${member.name}`}
            hideLabel
            value={member.role}
            options={optionsOf("viewer", "editor", "owner")}
            onChange={(role) => (role === "owner" ? setHeir(member) : change.mutate(() => share(member.name, role)))}
          />
        ) : (
          <span className="muted">{LABELS[member.role]}</span>
        )}
        {isManaged && <IconButton icon={X} label={`Stop sharing with ${member.name}`} onClick={drop} />}
        {isOwn && !isOwner && (
          <Button small onClick={drop}>
            Leave
          </Button>
        )}
      </li>
    );
  }

  return (
    <>
      <Await query={members}>{(items) => <ul className="list roomy">{items.map(row)}</ul>}</Await>
      <Failed error={change.error} />
      {isOwner && <Invite share={share} />}
      {heir && (
        <Dialog title="Hand over this site?" onClose={() => setHeir(undefined)}>
          <Form action="Hand over" send={() => share(heir.name, "owner").then(() => setHeir(undefined))}>
            <p>
              <strong>{heir.name}</strong> becomes its owner. You can still edit it, but not share or delete it.
            </p>
          </Form>
        </Dialog>
      )}
    </>
  );
}

function Invite({ share }: { share: (name: string, role: Role) => Promise<void> }) {
  const [name, setName] = useState("");
  const [role, setRole] = useState<Role>("viewer");
  return (
    <Form action="Add colleague" minor send={() => share(name, role).then(() => setName(""))}>
      <div className="columns">
        <TextField label="User name" value={name} onChange={setName} live required autoComplete="off" />
        <Select label="Access" value={role} options={optionsOf("viewer", "editor")} onChange={setRole} />
      </div>
    </Form>
  );
}
