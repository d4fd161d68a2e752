import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { ApiError } from "../../api/client";
import { Dialog, Failed } from "../../ui";
import { type Answers, MappingStep } from "./MappingStep";

interface Attempt {
  file: File;
  answers: Answers;
}

/**
 * Sends a file until nothing about it is open. `mapping` is the dialog that asks, and `reading` what was last understood,
 * with the `answers` that gave it. A failed revision leaves that reading in place.
 */
export function useFileReading<Reading>(send: (file: File, answers: Answers) => Promise<Reading>) {
  const [asked, setAsked] = useState<Attempt & { body: ApiError["body"] }>();
  const [read, setRead] = useState<Attempt & { reading: Reading }>();
  const upload = useMutation({
    async mutationFn(attempt: Attempt) {
      try {
        setRead({ ...attempt, reading: await send(attempt.file, attempt.answers) });
        setAsked(undefined);
      } catch (error) {
        if (!(error instanceof ApiError && error.body.questions?.length)) throw error;
        setAsked({ ...attempt, body: error.body });
      }
    },
  });

  function stopAsking() {
    setAsked(undefined);
    upload.reset();
  }

  const answer = ({ file, answers }: Attempt, more: Answers) =>
    upload.mutate({ file, answers: { ...answers, ...more } });
  const questions = asked?.body.questions ?? [];
  const mapping = asked && (
    <Dialog title={`About ${asked.file.name}`} wide={(asked.body.sample?.[0]?.length ?? 0) > 4} onClose={stopAsking}>
      <p className="muted">The file does not say everything that is needed.</p>
      <Failed error={upload.error} />
      <MappingStep
        key={questions.map(({ text }) => text).join()}
        questions={questions}
        sample={asked.body.sample}
        busy={upload.isPending}
        onAnswer={(more) => answer(asked, more)}
        onCancel={stopAsking}
      />
    </Dialog>
  );
  return {
    mapping,
    reading: asked ? undefined : read?.reading,
    answers: read?.answers ?? {},
    busy: upload.isPending,
    error: asked ? null : upload.error,
    open: (file: File) => upload.mutate({ file, answers: {} }),
    revise: (more: Answers) => read && answer(read, more),
    close() {
      setRead(undefined);
      stopAsking();
    },
  };
}
