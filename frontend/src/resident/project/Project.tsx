import { MessageSquareText, Ruler } from "lucide-react";
import { Card, Headline } from "../parts";
import type { Alternative, Proposal } from "../source";
import { useTexts } from "../texts";
import { planned, tallest } from "../turbines";
import { Heights } from "./Heights";

/** What holds for everyone, wherever they live. */
export function Project({ proposal, alternative }: { proposal: Proposal; alternative: Alternative }) {
  const texts = useTexts();
  const words = texts.project;
  return (
    <section className="part" aria-labelledby="project-title">
      <h2 id="project-title">{words.title}</h2>
      {proposal.description && (
        <Card icon={MessageSquareText} title={words.fromPlanner}>
          <p className="description">{proposal.description}</p>
        </Card>
      )}
      <div className="topic benefit">
        <Headline value={texts.number(alternative.households)}>{words.households}</Headline>
        <p className="note">
          {words.householdsAssume(alternative.net_aep_gwh, proposal.household_kwh_per_year)}{" "}
          {proposal.wind_assumed && words.windAssumed}
        </p>
      </div>
      {alternative.municipal_payment_per_year > 0 && (
        <div className="topic benefit">
          <Headline value={words.euros(alternative.municipal_payment_per_year)}>{words.payment}</Headline>
          <p className="note">{words.paymentAssumes(proposal.municipal_payment_per_mwh / 10)}</p>
        </div>
      )}
      <Card icon={Ruler} title={words.heights}>
        <Heights turbine={tallest(planned(alternative.turbines))} />
      </Card>
    </section>
  );
}
