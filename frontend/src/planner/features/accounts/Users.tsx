import { useMutation, useQuery } from "@tanstack/react-query";
import { UserPlus } from "lucide-react";
import { useState } from "react";
import { Await, Badge, Button, Checkbox, Dialog, Failed, Select, TextField } from "../../../ui";
import { allPages, api, ok, reread, type Schemas } from "../../kit";
import { Form, PasswordField } from "./Form";

type User = Schemas["UserRead"];

const STANDINGS = [
  { value: "user", label: "User" },
  { value: "admin", label: "Administrator" },
  { value: "disabled", label: "Disabled" },
] as const;

const standingOf = (user: User) => (user.disabled ? "disabled" : user.is_admin ? "admin" : "user");
const reload = () => reread("users");

async function update(user: User, body: Schemas["UserUpdate"]) {
  await ok(api.PATCH("/api/v1/users/{user_id}", { params: { path: { user_id: user.id } }, body }));
  await reload();
}

export function Users({ ownId, onClose }: { ownId: string; onClose: () => void }) {
  const [editing, setEditing] = useState<User | "new">();
  const users = useQuery({
    queryKey: ["users"],
    queryFn: () => allPages((offset) => ok(api.GET("/api/v1/users", { params: { query: { offset } } }))),
  });
  const change = useMutation({
    mutationFn: ([user, standing]: [User, string]) =>
      update(user, { is_admin: standing === "admin", disabled: standing === "disabled" }),
  });
  const back = () => setEditing(undefined);
  if (editing) return editing === "new" ? <AddUser onClose={back} /> : <ResetPassword user={editing} onClose={back} />;

  const add = (
    <Button variant="primary" icon={UserPlus} onClick={() => setEditing("new")}>
      Add user
    </Button>
  );
  return (
    <Dialog title="Users" onClose={onClose} actions={add}>
      <Await query={users}>
        {(items) => (
          <ul className="list roomy">
            {items.map((user) => (
              <li key={user.id}>
                <span className="grow truncate" title={user.name}>
                  {user.name} {user.id === ownId && <Badge>you</Badge>}
                </span>
                {user.id !== ownId && (
                  <Button
                    small
                    variant="quiet"
                    aria-label={`Reset password of ${user.name}`}
                    onClick={() => setEditing(user)}
                  >
                    Reset password
                  </Button>
                )}
                <Select
                  label={`Role of ${user.name}`}
                  hideLabel
                  value={standingOf(user)}
                  options={STANDINGS}
                  disabled={user.id === ownId}
                  onChange={(standing) => change.mutate([user, standing])}
                />
              </li>
            ))}
          </ul>
        )}
      </Await>
      <Failed error={change.error} />
    </Dialog>
  );
}

function AddUser({ onClose }: { onClose: () => void }) {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const [isAdmin, setIsAdmin] = useState(false);

  async function add() {
    await ok(api.POST("/api/v1/users", { body: { name, password, is_admin: isAdmin } }));
    await reload();
    onClose();
  }

  return (
    <Dialog title="Add user" onClose={onClose}>
      <Form action="Add" send={add}>
        <TextField label="Name or e-mail address" value={name} onChange={setName} live required autoComplete="off" />
        <PasswordField label="First password" value={password} onChange={setPassword} isNew />
        <Checkbox label="Administrator" hint="May manage users." checked={isAdmin} onChange={setIsAdmin} />
      </Form>
    </Dialog>
  );
}

function ResetPassword({ user, onClose }: { user: User; onClose: () => void }) {
  const [password, setPassword] = useState("");
  return (
    <Dialog title="Reset password" onClose={onClose}>
      <p>
        This signs <strong>{user.name}</strong> out everywhere, and revokes their API tokens.
      </p>
      <Form action="Reset" send={() => update(user, { password }).then(onClose)}>
        <PasswordField label="New password" value={password} onChange={setPassword} isNew />
      </Form>
    </Dialog>
  );
}
