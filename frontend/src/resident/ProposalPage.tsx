import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Schemas } from "../api/client";
import { MapProvider } from "../map/MapView";
import { Home } from "./home/Home";
import { FarmMap } from "./map/FarmMap";
import { Choices } from "./parts";
import { Project } from "./project/Project";
import { source, type Spot } from "./source";
import { useTexts } from "./texts";
import { planned, tallest, tipHeightM } from "./turbines";

export function ProposalPage({ page, languages }: { page: Schemas["PublicPage"]; languages: ReactNode }) {
  const texts = useTexts();
  const { proposal } = page;
  const [index, setIndex] = useState(0);
  // The spot lives here alone: never in the address, and never in the browser's storage.
  const [spot, setSpot] = useState<Spot>();
  const answer = useQuery({
    queryKey: ["answer", index, spot],
    queryFn: () => source.answer({ ...(spot as Spot), alternative: index }),
    enabled: spot !== undefined,
    placeholderData: keepPreviousData,
  });
  const alternative = proposal.alternatives[index];
  if (!alternative) return null;
  const turbines = planned(alternative.turbines);
  const options = proposal.alternatives.map(({ name }, value) => ({ value, label: name }));

  return (
    <main className="page">
      <header className="intro">
        <div className="top">
          <p className="eyebrow">{texts.eyebrow}</p>
          {languages}
        </div>
        <h1>{proposal.title}</h1>
        <p>{texts.summary(turbines.length, tipHeightM(tallest(turbines)), alternative.households)}</p>
        {options.length > 1 && (
          <Choices label={texts.alternatives} options={options} value={index} onChange={setIndex} />
        )}
      </header>
      <MapProvider>
        <FarmMap {...{ page, alternative, spot }} query={answer} onSpot={setSpot} />
      </MapProvider>
      <Home proposal={proposal} alternative={alternative} query={answer} />
      <Project proposal={proposal} alternative={alternative} />
      <footer>{texts.project.published(texts.date(proposal.date))}</footer>
    </main>
  );
}
