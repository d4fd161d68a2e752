import { CircleAlert, CircleCheck, Info, LoaderCircle, type LucideIcon, TriangleAlert } from "lucide-react";
import { Component, type ReactNode } from "react";
import { Button } from "./Button";
import { messageOf } from "./format";
import type { Tone } from "./Section";

const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

export function Notice({ tone = "info", action, children }: { tone?: Tone; action?: ReactNode; children: ReactNode }) {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === "danger" ? "alert" : undefined}>
      <Icon size={16} />
      <div className="stack grow">
        <div>{children}</div>
        {action}
      </div>
    </div>
  );
}

export function Empty(props: { icon?: LucideIcon; title: string; action?: ReactNode; children?: ReactNode }) {
  return (
    <div className="state">
      {props.icon && <props.icon size={28} strokeWidth={1.5} />}
      <strong>{props.title}</strong>
      {props.children && <p>{props.children}</p>}
      {props.action}
    </div>
  );
}

export function Loading({ label = "Loading…" }: { label?: string }) {
  return (
    <div className="state" role="status">
      <LoaderCircle size={20} className="spin" />
      {label}
    </div>
  );
}

/** An error's message. Shows nothing without an error, so it can stand beside any mutation. */
export function Failed({ error, retry }: { error: unknown; retry?: () => unknown }) {
  if (!error) return null;
  const action = retry && (
    <Button small onClick={() => retry()}>
      Try again
    </Button>
  );
  return (
    <Notice tone="danger" action={action}>
      {messageOf(error)}
    </Notice>
  );
}

interface AwaitProps<Data> {
  query: { data: Data | undefined; error: unknown; refetch: () => unknown };
  label?: string;
  children: (data: Data) => ReactNode;
}

/** The loading and failed states of a query, or else its data. */
export function Await<Data>({ query, label, children }: AwaitProps<Data>) {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <Failed error={query.error} retry={query.refetch} /> : <Loading label={label} />;
}

export function ProgressBar({ label, fraction }: { label: string; fraction: number }) {
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={Math.round(100 * fraction)}>
      <div style={{ width: `${100 * fraction}%` }} />
    </div>
  );
}

/** Keeps a fault in one part of the page from blanking the rest. */
export class Guard extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error };
  }

  override render() {
    if (!this.state.error) return this.props.children;
    const message = `This part could not be shown: ${messageOf(this.state.error)}`;
    return <Failed error={message} retry={() => this.setState({ error: undefined })} />;
  }
}
