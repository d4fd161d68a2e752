import { Binoculars, Eye } from "lucide-react";
import { useState } from "react";
import { Card, Headline } from "../parts";
import type { Answer } from "../source";
import { useTexts, wordFor } from "../texts";
import { nearestPlanned, tipHeightM } from "../turbines";
import { focalLengthToFit, signedDeg, widthDeg } from "./camera";
import { Panorama } from "./Panorama";

const ARM_CM = 60;
const MAGNIFICATION = 6;
// Nearer turbines than this would not fit into the binoculars' picture.
const FAR_M = 3000;

export function View({ answer, atSea, ground }: { answer: Answer; atSea: boolean; ground: string }) {
  const texts = useTexts();
  const words = texts.view;
  const nearest = nearestPlanned(answer);
  const [turned, setTurned] = useState({ answer, byDeg: 0 });
  const [wantsCloser, setWantsCloser] = useState(false);
  // A new answer faces its nearest turbine again.
  const turnDeg = turned.answer === answer ? turned.byDeg : 0;
  const turn = (byDeg: number) => setTurned({ answer, byDeg });
  const isFar = nearest.distance_m > FAR_M;
  const camera = {
    headingDeg: nearest.bearing_deg + turnDeg,
    focalLength: focalLengthToFit(nearest) * (isFar && wantsCloser ? MAGNIFICATION : 1),
  };
  const visibleM = tipHeightM(nearest) - nearest.hidden_m;

  return (
    <Card icon={Eye} title={words.title} assumes={`${words.assumes} ${ground}`}>
      <Headline value={texts.distance(nearest.distance_m)}>
        {words.nearest(wordFor(nearest.bearing_deg, texts.directions))}{" "}
        {visibleM < 1
          ? words.hidden
          : visibleM < nearest.distance_m && words.armsLength((ARM_CM * visibleM) / nearest.distance_m)}
      </Headline>
      <figure>
        <Panorama
          skyline={answer.skyline}
          camera={camera}
          atSea={atSea}
          onTurn={(headingDeg) => turn(signedDeg(headingDeg - nearest.bearing_deg))}
        />
        <div className="turn">
          <div className="all-round">
            <svg aria-hidden>
              {answer.skyline.turbines.map(({ bearing_deg: bearing, existing }, index) => {
                const x = `${50 + signedDeg(bearing - nearest.bearing_deg) / 3.6}%`;
                return <line key={index} x1={x} x2={x} y2="100%" className={existing ? "existing" : undefined} />;
              })}
            </svg>
            <input
              type="range"
              min={-180}
              max={180}
              step={2}
              value={turnDeg}
              aria-label={words.turn}
              aria-valuetext={wordFor(camera.headingDeg, texts.directions)}
              onChange={({ target }) => turn(target.valueAsNumber)}
            />
          </div>
          {isFar && (
            <button
              type="button"
              className="action"
              aria-pressed={wantsCloser}
              onClick={() => setWantsCloser(!wantsCloser)}
            >
              <Binoculars size={18} />
              {words.closer}
            </button>
          )}
        </div>
        <figcaption>
          {words.caption(widthDeg(camera))} {answer.skyline.turbines.some(({ existing }) => existing) && words.greyOnes}
        </figcaption>
      </figure>
    </Card>
  );
}
