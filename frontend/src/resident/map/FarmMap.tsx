import type { UseQueryResult } from "@tanstack/react-query";
import { ChevronDown, LocateFixed, MapPin } from "lucide-react";
import { useEffect, useState } from "react";
import type { Schemas } from "../../api/client";
import { useLayer } from "../../map/layers";
import { MapView, useMap } from "../../map/MapView";
import { type ZoneKind, zoneKey, zoneLayer } from "../../map/zones";
import { levelInWords } from "../home/Noise";
import { hoursInWords } from "../home/Shadow";
import { Choices } from "../parts";
import { type Alternative, type Answer, refusalOf, type Spot } from "../source";
import { useTexts } from "../texts";
import { nearestPlanned } from "../turbines";
import "./farm-map.css";
import { Ground } from "./Ground";
import { Markers, useSpotChoice } from "./Markers";

interface FarmMapProps {
  page: Schemas["PublicPage"];
  alternative: Alternative;
  spot: Spot | undefined;
  query: UseQueryResult<Answer>;
  onSpot: (spot: Spot) => void;
}

export function FarmMap({ page, alternative, spot, query, onSpot }: FarmMapProps) {
  const texts = useTexts();
  const words = texts.map;
  const [shown, setShown] = useState<ZoneKind | "plain">("plain");
  const { locate, isLost } = useSpotChoice(onSpot);
  const options = (["plain", "noise", "shadow"] as const).map((value) => ({ value, label: words[value] }));
  useLayer(() => (shown === "plain" ? null : zoneLayer(shown, alternative.maps[shown])), [shown, alternative]);
  useZoomLabels(words.zoomIn, words.zoomOut);
  const notice = query.error ? texts[refusalOf(query.error) ?? "failed"] : spot ? texts.home.calculating : words.prompt;

  return (
    <div className={page.proposal.invented_map ? "farm-map invented" : "farm-map"}>
      <MapView label={words.label}>
        <div className="map-top">
          <Choices label={words.layers} options={options} value={shown} onChange={setShown} />
          <Key shown={shown} alternative={alternative} />
        </div>
        <button type="button" className="locate" aria-label={words.locate} title={words.locate} onClick={locate}>
          <LocateFixed size={20} />
        </button>
        <div className="map-bottom" role="status" aria-busy={query.isPlaceholderData}>
          {query.data && !isLost ? (
            <Glance answer={query.data} />
          ) : (
            <p>
              <MapPin size={18} />
              {isLost ? words.noLocation : notice}
            </p>
          )}
        </div>
      </MapView>
      <Markers proposal={page.proposal} alternative={alternative} spot={spot} />
      <Ground page={page} />
    </div>
  );
}

function Key({ shown, alternative }: { shown: ZoneKind | "plain"; alternative: Alternative }) {
  const words = useTexts().map;
  if (shown === "plain") {
    return (
      alternative.turbines.some(({ existing }) => existing) && (
        <ul className="key">
          <li>
            <span className="dot" /> {words.planned}
          </li>
          <li>
            <span className="dot existing" /> {words.existing}
          </li>
        </ul>
      )
    );
  }
  return (
    <ul className="key zones">
      {zoneKey(shown, alternative.maps[shown]).map(({ colour, label }) => (
        <li key={label} style={{ borderColor: colour }}>
          {label}
        </li>
      ))}
      <li>{words.units[shown]}</li>
    </ul>
  );
}

/** The three figures in short, so that on a phone a tap shows its answer without scrolling. */
function Glance({ answer }: { answer: Answer }) {
  const texts = useTexts();
  function showDetails() {
    const details = document.getElementById("home");
    details?.focus({ preventScroll: true });
    details?.scrollIntoView();
  }
  return (
    <button type="button" onClick={showDetails}>
      <span>
        <strong>{texts.distance(nearestPlanned(answer).distance_m)}</strong> {texts.map.distance}
      </span>
      <span>
        <strong>{levelInWords(answer, texts)} dB(A)</strong> {texts.map.noise}
      </span>
      <span>
        <strong>
          {hoursInWords(answer.impact, texts)} {texts.shadow.shortUnit}
        </strong>{" "}
        {texts.map.shadow}
      </span>
      <ChevronDown size={20} role="img" aria-label={texts.map.details} />
    </button>
  );
}

function useZoomLabels(zoomIn: string, zoomOut: string) {
  const { map } = useMap();
  useEffect(() => {
    for (const [way, label] of Object.entries({ in: zoomIn, out: zoomOut })) {
      const button = map.getContainer().querySelector(`.leaflet-control-zoom-${way}`);
      for (const attribute of ["title", "aria-label"]) button?.setAttribute(attribute, label);
    }
  }, [map, zoomIn, zoomOut]);
}
