import { ChevronRight } from "lucide-react";
import { Fragment, type ReactNode, useState } from "react";

export type Tone = "info" | "good" | "warning" | "danger";

interface SectionProps {
  title: string;
  /** Small buttons or a badge, to the right of the title. */
  actions?: ReactNode;
  /** Closed at first. Its content is not rendered until it is opened. */
  folded?: boolean;
  children: ReactNode;
}

/** One topic of a step's panel. Its children are stacked with even gaps. */
export function Section({ title, actions, folded, children }: SectionProps) {
  if (folded) {
    const summary = (
      <>
        <h3 className="grow">{title}</h3>
        {actions}
      </>
    );
    return (
      <Disclosure className="section" summary={summary}>
        {children}
      </Disclosure>
    );
  }
  return (
    <section className="section" aria-label={title}>
      <header>
        <h3 className="grow">{title}</h3>
        {actions}
      </header>
      <div className="stack">{children}</div>
    </section>
  );
}

/** Details that most people do not need, such as "Advanced". */
export function Disclosure(props: { summary: ReactNode; className?: string; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <details className={`disclosure ${props.className ?? ""}`} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <ChevronRight size={15} />
        {props.summary}
      </summary>
      {open && <div className="stack">{props.children}</div>}
    </details>
  );
}

/** Names on the left, values on the right. */
export function Facts({ rows }: { rows: readonly (readonly [string, ReactNode])[] }) {
  return (
    <dl className="facts">
      {rows.map(([name, value], index) => (
        <Fragment key={index}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

/** A headline figure. */
export function Stat({ label, value, unit }: { label: string; value: ReactNode; unit?: string }) {
  return (
    <dl className="stat">
      <dt>{label}</dt>
      <dd>
        {value} {unit && <span className="unit">{unit}</span>}
      </dd>
    </dl>
  );
}

export function Badge({ tone = "info", children }: { tone?: Tone; children: ReactNode }) {
  return <span className={`badge ${tone}`}>{children}</span>;
}

export function Assumed() {
  return (
    <span className="badge warning" title="A default or an estimate. Replace it when you know better.">
      assumed
    </span>
  );
}

export function Swatch({ colour }: { colour: string }) {
  return <span className="swatch" style={{ background: colour }} />;
}
