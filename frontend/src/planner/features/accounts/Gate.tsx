import { type ReactNode, useEffect, useState } from "react";
import { Await, Button, Dialog, TextField } from "../../../ui";
import logo from "../../../ui/logo.svg";
import { api } from "../../kit";
import { Form, PasswordField } from "./Form";
import { holdWhileSignedOut, leave, signIn, useAccount, useHeldRequests } from "./session";

/** Shows the planner only to those who may use it. */
export function Gate({ children }: { children: ReactNode }) {
  const account = useAccount();
  if (!account.data) {
    return (
      <main className="sign-in">
        <Await query={account}>{() => null}</Await>
      </main>
    );
  }
  const { accounts, user } = account.data;
  if (accounts && !user) return <SignInPage />;
  return (
    <>
      {children}
      {user && <SignInAgain name={user.name} />}
    </>
  );
}

function SignInPage() {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  return (
    <main className="sign-in">
      <div className="card stack">
        <img src={logo} alt="" width={44} height={44} />
        <h1>Sign in to Wakefield</h1>
        <Form action="Sign in" send={() => signIn(name, password)}>
          <TextField label="Name" value={name} onChange={setName} live required autoComplete="username" />
          <PasswordField label="Password" value={password} onChange={setPassword} />
        </Form>
        <p className="hint">No account, or no password any more? Ask your administrator.</p>
      </div>
    </main>
  );
}

function SignInAgain({ name }: { name: string }) {
  useEffect(() => {
    api.use(holdWhileSignedOut);
    return () => api.eject(holdWhileSignedOut);
  }, []);
  return useHeldRequests(({ held }) => held.length > 0) && <SessionEnded name={name} />;
}

function SessionEnded({ name }: { name: string }) {
  const [password, setPassword] = useState("");
  return (
    <Dialog title="Your session has ended">
      <p>
        Sign in again as <strong>{name}</strong>, and your work goes on where it was.
      </p>
      <Form action="Sign in" send={() => signIn(name, password)} aside={<Button onClick={leave}>Leave</Button>}>
        <PasswordField label="Password" value={password} onChange={setPassword} />
      </Form>
    </Dialog>
  );
}
