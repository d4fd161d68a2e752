import { ChevronDown, CircleAlert, CircleCheck, type LucideIcon, TriangleAlert } from "lucide-react";
import { type ReactNode, useId } from "react";
import { useTexts } from "./texts";

interface ChoicesProps<Value> {
  label: string;
  options: readonly { value: Value; label: string; lang?: string }[];
  value: Value;
  onChange: (value: Value) => void;
}

/** A few choices, all in view and large enough for a finger. */
export function Choices<Value extends string | number>({ label, options, value, onChange }: ChoicesProps<Value>) {
  const name = useId();
  return (
    <div className="choices" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value} lang={option.lang}>
          <input type="radio" name={name} checked={option.value === value} onChange={() => onChange(option.value)} />
          {option.label}
        </label>
      ))}
    </div>
  );
}

interface CardProps {
  icon: LucideIcon;
  title: string;
  assumes?: string;
  children: ReactNode;
}

export function Card({ icon: Icon, title, assumes, children }: CardProps) {
  const texts = useTexts();
  return (
    <section className="topic" aria-label={title}>
      <h3>
        <Icon size={18} />
        {title}
      </h3>
      {children}
      {assumes && (
        <details>
          <summary>
            {texts.assumes}
            <ChevronDown size={16} />
          </summary>
          <p>{assumes}</p>
        </details>
      )}
    </section>
  );
}

/** A large figure, and the words that finish its sentence. */
export function Headline({ value, unit, children }: { value: string; unit?: string; children: ReactNode }) {
  return (
    <p className="headline">
      <strong>
        {value} {unit && <small>{unit}</small>}
      </strong>{" "}
      {children}
    </p>
  );
}

const VERDICT_ICONS = { under: CircleCheck, near: CircleAlert, over: TriangleAlert };

export function Verdict({ kind, children }: { kind: keyof typeof VERDICT_ICONS; children: ReactNode }) {
  const Icon = VERDICT_ICONS[kind];
  return (
    <p className={`verdict ${kind}`}>
      <Icon size={17} />
      {children}
    </p>
  );
}

export function Failure({ retry }: { retry: () => unknown }) {
  const texts = useTexts();
  return (
    <div className="failure" role="alert">
      <p>{texts.failedWhy}</p>
      <button type="button" className="action" onClick={() => retry()}>
        {texts.retry}
      </button>
    </div>
  );
}
