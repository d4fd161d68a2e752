import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button, Failed, TextField } from "../../../ui";

interface FormProps {
  /** The label of the button that sends it. */
  action: string;
  send: () => Promise<unknown>;
  /** Further buttons, before the main one. */
  aside?: ReactNode;
  minor?: boolean;
  children: ReactNode;
}

/** Fields that are sent together, by the button or by Enter. A refusal is shown below them. */
export function Form({ action, send, aside, minor, children }: FormProps) {
  const sending = useMutation({ mutationFn: send });
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        sending.mutate();
      }}
    >
      {children}
      <Failed error={sending.error} />
      <div className="row form-actions">
        {aside}
        <Button type="submit" variant={minor ? undefined : "primary"} busy={sending.isPending}>
          {action}
        </Button>
      </div>
    </form>
  );
}

interface PasswordProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  isNew?: boolean;
}

export function PasswordField({ isNew, ...field }: PasswordProps) {
  return (
    <TextField
      {...field}
      type="password"
      live
      required
      autoComplete={isNew ? "new-password" : "current-password"}
      hint={isNew && "At least 10 characters. A few words make a good one."}
    />
  );
}
