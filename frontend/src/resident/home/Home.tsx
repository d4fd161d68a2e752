import type { UseQueryResult } from "@tanstack/react-query";
import { Lock, MapPin } from "lucide-react";
import { Failure } from "../parts";
import { type Alternative, type Answer, type Proposal, refusalOf } from "../source";
import { useTexts } from "../texts";
import "./home.css";
import { Noise } from "./Noise";
import { Shadow } from "./Shadow";
import { View } from "./View";

interface HomeProps {
  proposal: Proposal;
  alternative: Alternative;
  query: UseQueryResult<Answer>;
}

/** The figures for the chosen spot, or an invitation to choose one. */
export function Home({ proposal, alternative, query }: HomeProps) {
  const texts = useTexts();
  const { data: answer, error, isFetching } = query;
  const refusal = refusalOf(error);
  const ground = texts.home.ground[answer?.impact.ground ?? "flat"];
  return (
    <section id="home" className="part" aria-labelledby="home-title" aria-busy={isFetching} tabIndex={-1}>
      <h2 id="home-title">{answer ? texts.home.title : texts.home.invitation}</h2>
      {error && (refusal ? <p role="alert">{texts[refusal]}</p> : <Failure retry={query.refetch} />)}
      {!answer && !error && (
        <p className="invitation">
          <MapPin size={22} />
          {isFetching ? texts.home.calculating : texts.home.how}
        </p>
      )}
      {answer && (
        <>
          <View answer={answer} atSea={proposal.kind === "offshore"} ground={ground} />
          <Noise answer={answer} powerAssumed={alternative.sound_power_assumed} ground={ground} />
          <Shadow impact={answer.impact} proposal={proposal} ground={ground} />
        </>
      )}
      <p className="aside">
        <Lock size={14} />
        <span>
          {texts.home.privacy} {(answer || proposal.flat_ground) && ground}
        </span>
      </p>
    </section>
  );
}
