import { Sun } from "lucide-react";
import { Card, Headline, Verdict } from "../parts";
import type { Answer, Proposal } from "../source";
import { useTexts } from "../texts";
import type { Texts } from "../texts/en";
import { Calendar } from "./Calendar";

type Impact = Answer["impact"];

/** Rounded up, so that a little shadow never reads as none, nor a little too much as the guideline. */
export function hoursInWords(impact: Impact, texts: Texts): string {
  return texts.number(Math.ceil(impact.shadow_hours_per_year ?? 0));
}

export function Shadow({ impact, proposal, ground }: { impact: Impact; proposal: Proposal; ground: string }) {
  const texts = useTexts();
  const words = texts.shadow;
  const [hours, minutes] = [impact.shadow_hours_per_year ?? 0, impact.shadow_max_minutes_per_day ?? 0];
  const { shadow_guideline_hours_per_year: mostHours, shadow_guideline_minutes_per_day: mostMinutes } = proposal;
  const verdict = hours > mostHours || minutes > mostMinutes ? "over" : "under";
  return (
    <Card icon={Sun} title={words.title} assumes={`${words.assumes} ${ground}`}>
      {hours === 0 ? (
        <Headline value={words.none}>{words.never}</Headline>
      ) : (
        <>
          <Headline value={hoursInWords(impact, texts)} unit={words.unit(Math.ceil(hours))}>
            {words.lead(impact.shadow_days_per_year ?? 0, minutes)}
          </Headline>
          <Verdict kind={verdict}>
            {words.verdicts[verdict === "over" && hours <= mostHours ? "overByDay" : verdict]}
          </Verdict>
          <Calendar periods={impact.shadow_periods} />
          <p className="note">
            {words.guideline(mostHours, mostMinutes)} {verdict === "over" && words.overMeans}
          </p>
        </>
      )}
    </Card>
  );
}
