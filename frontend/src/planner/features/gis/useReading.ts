import { useQuery } from "@tanstack/react-query";
import { useId, useState } from "react";
import type { Answers } from "../../files/MappingStep";
import { ApiError } from "../../kit";

interface Upload {
  files: File[];
  /** Tells two drops of files with the same names apart. */
  turn: number;
  answers: Answers;
}

let turns = 0;

/** Dropped files, read again whenever a question is answered or something in `depends` changes. */
export function useReading<Data>(read: (files: File[], answers: Answers) => Promise<Data>, depends: unknown[] = []) {
  const owner = useId();
  const [upload, setUpload] = useState<Upload>();
  const query = useQuery({
    queryKey: ["reading", owner, upload?.turn, upload?.answers, ...depends],
    queryFn: () => read(upload?.files ?? [], upload?.answers ?? {}),
    enabled: Boolean(upload),
    staleTime: Infinity,
    gcTime: 0,
    retry: false,
  });
  const body = query.error instanceof ApiError ? query.error.body : undefined;
  const questions = body?.questions?.length ? body.questions : undefined;
  return {
    name: upload?.files.find(({ name }) => /\.shp$/i.test(name))?.name ?? upload?.files[0]?.name,
    count: upload?.files.length ?? 0,
    answers: upload?.answers ?? {},
    data: query.data,
    busy: query.isFetching,
    questions,
    sample: body?.sample ?? [],
    error: questions ? undefined : query.error,
    start: (files: File[]) => setUpload({ files, turn: ++turns, answers: {} }),
    /** Adds to the answers. An empty one takes an earlier answer back. */
    answer: (more: Answers) =>
      setUpload((before) => {
        const entries = Object.entries({ ...before?.answers, ...more }).filter(([, answer]) => answer);
        return before && { ...before, turn: ++turns, answers: Object.fromEntries(entries) };
      }),
    clear: () => setUpload(undefined),
  };
}

export type Reading<Data = unknown> = ReturnType<typeof useReading<Data>>;
