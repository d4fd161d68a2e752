import { useState } from "react";
import type { Schemas } from "../../api/client";
import { Button, Field, format, Select, Table } from "../../ui";
import "./files.css";

export type Answers = Record<string, string>;
export type Question = Schemas["Question"];

interface MappingStepProps {
  questions: readonly Question[];
  /** The top of the file's table, with the names first. */
  sample?: readonly (readonly string[])[] | null;
  busy?: boolean;
  onAnswer: (answers: Answers) => void;
  onCancel: () => void;
}

/** A typed answer as the server wants it, or nothing if it will not do. */
function tidied(question: Question, typed: string): string {
  if (question.kind !== "number") return typed.trim();
  const number = format.parseNumber(typed);
  return Number.isFinite(number) ? String(number) : "";
}

/** Asks what a file leaves open. Suggestions are filled in, but nothing is sent until they are confirmed. */
export function MappingStep({ questions, sample, busy, onAnswer, onCancel }: MappingStepProps) {
  const [typed, setTyped] = useState<Answers>({});
  const shown = (question: Question) => typed[question.key] ?? question.suggestion ?? "";
  const answers = Object.fromEntries(questions.map((question) => [question.key, tidied(question, shown(question))]));
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        onAnswer(answers);
      }}
    >
      <Sample rows={sample ?? []} />
      <div className="questions">
        {questions.map((question) => (
          <AnswerField
            key={question.key}
            question={question}
            value={shown(question)}
            onChange={(value) => setTyped({ ...typed, [question.key]: value })}
          />
        ))}
      </div>
      <div className="row" style={{ justifyContent: "flex-end" }}>
        <Button onClick={onCancel}>Cancel</Button>
        <Button variant="primary" type="submit" busy={busy} disabled={!Object.values(answers).every(Boolean)}>
          Continue
        </Button>
      </div>
    </form>
  );
}

function Sample({ rows: [names, ...rows] }: { rows: readonly (readonly string[])[] }) {
  if (!names) return null;
  const columns = names.map((title, index) => ({
    title,
    cell: (row: readonly string[]) => <span style={{ whiteSpace: "nowrap" }}>{row[index]}</span>,
  }));
  return <Table label="The first rows of the file" columns={columns} rows={rows} />;
}

function AnswerField({
  question,
  value,
  onChange,
}: {
  question: Question;
  value: string;
  onChange: (value: string) => void;
}) {
  const { text, choices = [], kind = "choice", unit, suggestion } = question;
  const hint = value && value === suggestion ? "A likely answer. Please check it." : undefined;
  if (kind === "choice") {
    const options = choices.map((choice) => ({ value: choice, label: unit ? `${choice} ${unit}` : choice }));
    const none = { value: "", label: "Choose…", disabled: true };
    return <Select label={text} options={[none, ...options]} {...{ value, hint, onChange }} />;
  }
  const error = value.trim() && !tidied(question, value) ? "Type a number such as 80 or 0.03." : undefined;
  return (
    <Field label={text} hint={hint} error={error}>
      {(id) => (
        <div className="control">
          <input
            {...{ id, value }}
            list={`${id}-choices`}
            autoComplete="off"
            inputMode={kind === "number" ? "decimal" : "text"}
            aria-invalid={Boolean(error)}
            onChange={(event) => onChange(event.target.value)}
          />
          {unit && <span className="unit">{unit}</span>}
          <datalist id={`${id}-choices`}>
            {choices.map((choice) => (
              <option key={choice} value={choice} />
            ))}
          </datalist>
        </div>
      )}
    </Field>
  );
}
