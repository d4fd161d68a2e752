import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { parseNumber } from "./format";
import { Assumed } from "./Section";

export interface FieldProps {
  label: string;
  /** For fields in tables, where the column says what they are. */
  hideLabel?: boolean;
  hint?: ReactNode;
  /** The value is a default or an estimate, and not a fact about this site. */
  assumed?: boolean;
  disabled?: boolean;
}

type FrameProps = FieldProps & { error?: string; reading?: string; children: (id: string) => ReactNode };

/** A label, a control and what is said below it. */
export function Field({ label, hideLabel, hint, assumed, error, reading, children }: FrameProps) {
  const id = useId();
  return (
    <div className="field">
      <div className={hideLabel ? "visually-hidden" : "field-label"}>
        <label htmlFor={id}>{label}</label>
        {assumed && <Assumed />}
        {reading && <output aria-live="off">{reading}</output>}
      </div>
      {children(id)}
      {error ? (
        <p className="field-error" role="alert">
          {error}
        </p>
      ) : (
        hint && <p className="hint">{hint}</p>
      )}
    </div>
  );
}

type NumberFieldProps = FieldProps & {
  value: number | null | undefined;
  /** Called on Enter or on leaving the field, with a valid number that differs from `value`. */
  onChange: (value: number) => void;
  /** Makes the field optional: called when it is emptied. */
  onClear?: () => void;
  unit?: string;
  /** What is shown is the value times this: 100 for a fraction in per cent. Limits apply to the value. */
  scale?: number;
  min?: number;
  max?: number;
  integer?: boolean;
  /** Without spaces between thousands, as coordinates are written. */
  ungrouped?: boolean;
  placeholder?: string;
};

function faultOf(value: number, { min, max, integer, scale = 1 }: NumberFieldProps): string | undefined {
  if (!Number.isFinite(value)) return "Type a number such as 1500 or 1.5.";
  if (integer && !Number.isInteger(value)) return "Type a whole number.";
  if (min !== undefined && value < min) return `The least is ${tidy(min * scale)}.`;
  if (max !== undefined && value > max) return `The most is ${tidy(max * scale)}.`;
}

const tidy = (value: number) => Number(value.toPrecision(12));

function spelled(value: number, ungrouped = false): string {
  if (ungrouped || Math.abs(value) < 10_000) return String(value);
  return String(value).replace(/\d+/, (whole) => whole.replaceAll(/\B(?=(\d{3})+$)/g, "\u202f"));
}

export function NumberField(props: NumberFieldProps) {
  const { value, onChange, onClear, unit, scale = 1, placeholder, disabled } = props;
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();

  function finish(fault?: string) {
    setError(fault);
    if (!fault) setDraft(undefined);
  }

  function commit() {
    if (draft === undefined) return;
    if (!draft.trim()) {
      if (value != null) onClear?.();
      return finish();
    }
    const typed = tidy(parseNumber(draft) / scale);
    const fault = faultOf(typed, props);
    if (!fault && typed !== value) onChange(typed);
    finish(fault);
  }

  /** The error goes now. If it went on leaving the field, a button below would slip away in the middle of its click. */
  function type(text: string) {
    setDraft(text);
    setError(undefined);
  }

  function handleKey(event: KeyboardEvent) {
    if (event.key === "Enter") commit();
    if (event.key !== "Escape" || draft === undefined) return;
    event.preventDefault(); // Or else a dialog would close, with all that was typed in it.
    finish();
  }

  return (
    <Field {...props} error={error}>
      {(id) => (
        <div className="control">
          <input
            id={id}
            inputMode="decimal"
            autoComplete="off"
            value={draft ?? (value == null ? "" : spelled(tidy(value * scale), props.ungrouped))}
            placeholder={placeholder}
            disabled={disabled}
            aria-invalid={Boolean(error)}
            aria-describedby={unit && `${id}-unit`}
            onChange={(event) => type(event.target.value)}
            onBlur={commit}
            onKeyDown={handleKey}
          />
          {unit && (
            <span id={`${id}-unit`} className="unit">
              {unit}
            </span>
          )}
        </div>
      )}
    </Field>
  );
}

type TextFieldProps = FieldProps & {
  value: string;
  onChange: (value: string) => void;
  /** Report every keystroke, as for a search. Otherwise Enter or leaving the field reports the text. */
  live?: boolean;
  multiline?: boolean;
  error?: string;
  type?: "text" | "search" | "email" | "password";
  placeholder?: string;
  autoComplete?: string;
  required?: boolean;
  maxLength?: number;
};

export function TextField(props: TextFieldProps) {
  const { value, onChange, live, multiline, type, placeholder, autoComplete, required, maxLength, disabled } = props;
  const [draft, setDraft] = useState<string>();

  function commit() {
    if (draft !== undefined && draft !== value) onChange(draft);
    setDraft(undefined);
  }

  const shared = {
    ...{ placeholder, autoComplete, required, maxLength, disabled, className: "control", onBlur: commit },
    value: draft ?? value,
    onChange: ({ target }: { target: { value: string } }) => (live ? onChange : setDraft)(target.value),
  };
  return (
    <Field {...props}>
      {(id) =>
        multiline ? (
          <textarea id={id} rows={3} {...shared} />
        ) : (
          <input id={id} type={type} onKeyDown={({ key }) => key === "Enter" && commit()} {...shared} />
        )
      }
    </Field>
  );
}
