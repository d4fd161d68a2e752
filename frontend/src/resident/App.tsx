import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { ApiError } from "../api/client";
import { Choices, Failure } from "./parts";
import { ProposalPage } from "./ProposalPage";
import { source } from "./source";
import { type Language, LANGUAGES, preferredLanguage, TextsContext } from "./texts";

const OPTIONS = (["de", "en"] as const).map((code) => ({ value: code, label: LANGUAGES[code].name, lang: code }));

export function App() {
  const [language, setLanguage] = useState(preferredLanguage);
  const { texts } = LANGUAGES[language];
  const { data, error, refetch } = useQuery({ queryKey: ["page"], queryFn: source.page });
  const title = data?.proposal.title ?? texts.eyebrow;

  useEffect(() => {
    document.documentElement.lang = language;
    document.title = title;
  }, [language, title]);

  function choose(chosen: Language) {
    const address = new URL(location.href);
    address.searchParams.set("lang", chosen);
    history.replaceState(null, "", address);
    setLanguage(chosen);
  }

  const languages = <Choices label={texts.language} options={OPTIONS} value={language} onChange={choose} />;
  const isGone = error instanceof ApiError && !error.isPassing;
  return (
    <TextsContext value={texts}>
      {data ? (
        <ProposalPage page={data} languages={languages} />
      ) : (
        <main className="blank">
          {error ? <h1>{isGone ? texts.gone : texts.failed}</h1> : <p role="status">{texts.loading}</p>}
          {error && (isGone ? <p>{texts.goneWhy}</p> : <Failure retry={refetch} />)}
          {error && languages}
        </main>
      )}
    </TextsContext>
  );
}
