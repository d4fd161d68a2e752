import { type ReactNode, useId, useState } from "react";
import { Field, type FieldProps } from "./Field";
import { quantity } from "./format";

interface Option<Value extends string = string> {
  value: Value;
  label: string;
  disabled?: boolean;
}

type ChoiceProps<Value extends string> = FieldProps & {
  value: Value;
  options: readonly Option<Value>[];
  onChange: (value: Value) => void;
};

export function Select<Value extends string>({ value, options, onChange, ...field }: ChoiceProps<Value>) {
  return (
    <Field {...field}>
      {(id) => (
        <select
          id={id}
          className="control"
          value={value}
          disabled={field.disabled}
          onChange={(event) => onChange(event.target.value as Value)}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Two to four choices, all in view. The label is for screen readers. */
export function Segmented<Value extends string>({ label, value, options, onChange, disabled }: ChoiceProps<Value>) {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={disabled || option.disabled}
            onChange={() => onChange(option.value)}
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}

interface CheckboxProps {
  label: ReactNode;
  hint?: ReactNode;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, hint, onChange, ...input }: CheckboxProps) {
  return (
    <label className="checkbox">
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...input} />
      <span>
        {label}
        {hint && <span className="hint">{hint}</span>}
      </span>
    </label>
  );
}

type SliderProps = FieldProps & {
  value: number;
  min: number;
  max: number;
  step?: number;
  unit?: string;
  /** Called all along a drag. */
  onInput?: (value: number) => void;
  /** Called when the handle is let go. */
  onChange?: (value: number) => void;
};

export function Slider({ value, min, max, step = 1, unit = "", onInput, onChange, ...field }: SliderProps) {
  const [draft, setDraft] = useState<number>();
  const reading = quantity(draft ?? value, unit, String(step).split(".")[1]?.length);

  function release() {
    if (draft !== undefined) onChange?.(draft);
    setDraft(undefined);
  }

  return (
    <Field {...field} reading={reading}>
      {(id) => (
        <input
          type="range"
          {...{ id, min, max, step }}
          value={draft ?? value}
          disabled={field.disabled}
          aria-valuetext={reading}
          onChange={({ target }) => {
            setDraft(target.valueAsNumber);
            onInput?.(target.valueAsNumber);
          }}
          onPointerUp={release}
          onKeyUp={release}
          onBlur={release}
        />
      )}
    </Field>
  );
}
