import { CircleUserRound, KeyRound, LockKeyhole, LogOut, Users as UsersIcon } from "lucide-react";
import { use, useId, useState } from "react";
import { Button, Dialog, toast, toastError } from "../../../ui";
import { api, ok } from "../../kit";
import { EditorContext } from "../../session/hooks";
import { Form, PasswordField } from "./Form";
import { leave, useAccount } from "./session";
import { Tokens } from "./Tokens";
import { Users } from "./Users";

export function AccountMenu() {
  const user = useAccount().data?.user;
  const editor = use(EditorContext);
  const menuId = useId();
  const [shown, show] = useState<"password" | "tokens" | "users">();
  if (!user) return null;

  async function signOut() {
    await editor?.session.saved();
    const request = api.DELETE("/api/v1/session");
    if ((await request).response.status !== 401) await ok(request);
    leave();
  }

  function open(dialog: typeof shown) {
    // Hidden first, so that the focus returns to the menu's button when the dialog closes.
    document.getElementById(menuId)?.hidePopover();
    show(dialog);
  }

  const close = () => show(undefined);
  return (
    <>
      <Button variant="quiet" popoverTarget={menuId} icon={CircleUserRound} aria-label={`Account of ${user.name}`}>
        <span className="account-name truncate">{user.name}</span>
      </Button>
      <div id={menuId} className="account-menu" popover="auto">
        <Button variant="quiet" icon={LockKeyhole} onClick={() => open("password")}>
          Change password
        </Button>
        <Button variant="quiet" icon={KeyRound} onClick={() => open("tokens")}>
          API tokens
        </Button>
        {user.is_admin && (
          <Button variant="quiet" icon={UsersIcon} onClick={() => open("users")}>
            Users
          </Button>
        )}
        <Button variant="quiet" icon={LogOut} onClick={() => void signOut().catch(toastError)}>
          Sign out
        </Button>
      </div>
      {shown === "password" && <ChangePassword onClose={close} />}
      {shown === "tokens" && <Tokens onClose={close} />}
      {shown === "users" && <Users ownId={user.id} onClose={close} />}
    </>
  );
}

function ChangePassword({ onClose }: { onClose: () => void }) {
  const [current, setCurrent] = useState("");
  const [password, setPassword] = useState("");
  const [repeated, setRepeated] = useState("");

  async function change() {
    if (password !== repeated) throw new Error("The two new passwords differ.");
    await ok(api.PUT("/api/v1/password", { body: { current_password: current, password } }));
    toast("Your password is changed, and you are signed out everywhere else.");
    onClose();
  }

  return (
    <Dialog title="Change password" onClose={onClose}>
      <Form action="Change password" send={change}>
        <PasswordField label="Current password" value={current} onChange={setCurrent} />
        <PasswordField label="New password" value={password} onChange={setPassword} isNew />
        <PasswordField label="New password again" value={repeated} onChange={setRepeated} isNew />
      </Form>
    </Dialog>
  );
}
