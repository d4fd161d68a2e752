import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps, MouseEvent } from "react";

interface Look {
  variant?: "primary" | "quiet" | "danger";
  icon?: LucideIcon;
  small?: boolean;
}

function classes({ variant, small }: Look, extra?: string): string {
  return ["button", variant, small && "small", extra].filter(Boolean).join(" ");
}

type ButtonProps = ComponentProps<"button"> &
  Look & {
    busy?: boolean;
    /** It acts on the fields of its dialog or section, as a primary button does, and so waits until they are valid. */
    submits?: boolean;
  };

/** A refused number leaves its field's old value in force, which must not be used unnoticed. */
function stopAtInvalidField(event: MouseEvent) {
  const field = event.currentTarget.closest("dialog, .section")?.querySelector<HTMLElement>("[aria-invalid=true]");
  if (!field) return;
  event.preventDefault();
  event.stopPropagation();
  field.focus();
}

export function Button(props: ButtonProps) {
  const { variant, icon: Icon, small, busy, submits, disabled, className, children, ...rest } = props;
  return (
    <button
      type="button"
      className={classes({ variant, small }, className)}
      disabled={disabled || busy}
      onClickCapture={submits || variant === "primary" ? stopAtInvalidField : undefined}
      {...rest}
    >
      {busy ? <LoaderCircle size={16} className="spin" /> : Icon && <Icon size={16} />}
      {children}
    </button>
  );
}

/** A link or a download that looks like a button. */
export function LinkButton({ variant, icon: Icon, small, className, children, ...rest }: ComponentProps<"a"> & Look) {
  return (
    <a className={classes({ variant, small }, className)} {...rest}>
      {Icon && <Icon size={16} />}
      {children}
    </a>
  );
}

type IconButtonProps = ComponentProps<"button"> & { icon: LucideIcon; label: string; shortcut?: string };

export function IconButton({ icon: Icon, label, shortcut, ...rest }: IconButtonProps) {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button type="button" className="button icon" aria-label={label} title={title} {...rest}>
      <Icon size={17} />
    </button>
  );
}
