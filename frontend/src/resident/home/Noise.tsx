import { Volume2 } from "lucide-react";
import { Card, Headline, Verdict } from "../parts";
import type { Answer } from "../source";
import { useTexts } from "../texts";
import type { Texts } from "../texts/en";

const EVERYDAY_DBA = { leaves: 20, whisper: 30, fridge: 42, talk: 60 };
const AUDIBLE_DBA = 15;

/** In whole decibels, unless that would hide on which side of the limit the level lies. */
export function levelInWords({ impact, noise_limit_dba: limit }: Answer, texts: Texts): string {
  if (Math.abs(impact.noise_dba - limit) > 0.5) return texts.number(impact.noise_dba);
  return texts.number(Math.ceil(10 * impact.noise_dba) / 10, 1);
}

export function Noise({ answer, powerAssumed, ground }: { answer: Answer; powerAssumed: boolean; ground: string }) {
  const texts = useTexts();
  const words = texts.noise;
  const { noise_dba: level, noise_margin_db: margin, existing_noise_dba: existing } = answer.impact;
  const limit = answer.noise_limit_dba;
  const verdict = level > limit ? "over" : level + margin > limit ? "near" : "under";
  const everyday = Object.entries(EVERYDAY_DBA).map(([key, dba]) => {
    return { key, dba, label: words.sounds[key as keyof typeof EVERYDAY_DBA], reading: texts.number(dba) };
  });
  const rows = [
    ...everyday,
    { key: "own", dba: level, label: words.turbines, reading: levelInWords(answer, texts) },
    { key: "limit", dba: limit, label: words.limit, reading: texts.number(limit, limit % 1 ? 1 : 0) },
  ].sort((first, second) => first.dba - second.dba);
  const width = (dba: number) => `${(100 * dba) / Math.max(EVERYDAY_DBA.talk, level + margin, limit)}%`;
  const assumes = [words.assumes(words.areas[answer.area]), powerAssumed ? words.powerAssumed : "", ground];

  return (
    <Card icon={Volume2} title={words.title} assumes={assumes.join(" ")}>
      <Headline value={levelInWords(answer, texts)} unit="dB(A)">
        {words.lead}
      </Headline>
      <Verdict kind={verdict}>{words.verdicts[verdict]}</Verdict>
      <ul className="sounds">
        {rows.map(({ key, dba, label, reading }) => (
          <li key={key} className={key}>
            <span>{label}</span>
            <span className="bar">
              <span style={{ width: width(dba) }} />
              {key === "own" && <span className="margin" style={{ width: width(margin) }} />}
            </span>
            <span>{reading}</span>
          </li>
        ))}
      </ul>
      <p className="note">
        {margin > 0 && words.margin(margin)} {existing != null && existing >= AUDIBLE_DBA && words.existing(existing)}{" "}
        {verdict === "over" && words.overMeans}
      </p>
    </Card>
  );
}
