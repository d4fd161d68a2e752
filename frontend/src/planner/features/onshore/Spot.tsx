import { useQuery } from "@tanstack/react-query";
import L from "leaflet";
import { Crosshair, X } from "lucide-react";
import { useEffect } from "react";
import { create } from "zustand";
import { shapes, useLayer, useMap, useMapClick, usePickPoint, type XY } from "../../../map";
import { Await, Badge, Button, COLOURS, IconButton } from "../../../ui";
import { api, ok, type Schemas, useSite } from "../../kit";
import { AREA, useAreaQuestion } from "./state";
import { useVerdicts } from "./verdicts";

type Finding = Schemas["SpotFinding"];

const useSpot = create<{ point?: XY }>(() => ({}));
const ask = (point?: XY) => useSpot.setState({ point });
const colourOf = ({ effect }: Finding) => (effect === "exclude" ? COLOURS.danger : COLOURS.warning);

/** For the keyboard, which cannot simply click the map. */
export function CheckSpotButton() {
  const pick = usePickPoint("Click a spot, or press Enter for the middle of the map.", ask);
  return (
    <Button small icon={Crosshair} aria-pressed={pick.active} onClick={pick.toggle}>
      Check a spot
    </Button>
  );
}

/** A click on the map tells which objects and rules are against a turbine there. */
export function Spot() {
  const { enabled } = useAreaQuestion();
  const { point } = useSpot();
  useMapClick((clicked) => enabled && ask(clicked));
  useEffect(() => () => ask(), []);
  return point && enabled && <SpotCard point={point} />;
}

function SpotCard({ point }: { point: XY }) {
  const { type, path, key } = useAreaQuestion();
  const { map, projection } = useMap();
  const [x, y] = point;
  // On the other side, so that the card does not hide its own spot.
  const side = projection.toMap(point).lng < map.getCenter().lng ? "east" : "west";
  const query = useQuery({
    queryKey: ["spot", ...key, x, y],
    queryFn: () => ok(api.GET(`${AREA}/spot`, { params: { path, query: { type, x, y } } })),
    staleTime: Infinity,
  });
  useMarks(point, query.data?.findings);
  const title = query.data ? (query.data.allowed ? "A turbine may stand here" : "No turbine here") : "This spot";
  return (
    <section className={`spot-card stack ${side}`} aria-label="This spot" aria-live="polite">
      <div className="row">
        <h3 className="grow">{title}</h3>
        <IconButton icon={X} label="Close" onClick={() => ask()} />
      </div>
      <Await query={query}>
        {({ findings, building }) => (
          <>
            {findings.map((finding, index) => (
              <div key={index} className="finding" style={{ borderColor: colourOf(finding) }}>
                <p>
                  {finding.effect === "check" && <Badge tone="warning">to check</Badge>} {finding.message}
                </p>
                {finding.object && findings.findIndex(({ object }) => object?.id === finding.object?.id) === index && (
                  <Overrule object={finding.object} />
                )}
              </div>
            ))}
            {building && !findings.some(({ object }) => object?.id === building.id) && (
              <div className="finding">
                <p>
                  On this spot: {building.label} ({building.id}).
                </p>
                <Overrule object={building} />
              </div>
            )}
            {!findings.length && <p className="muted">It keeps every rule.</p>}
          </>
        )}
      </Await>
    </section>
  );
}

function useMarks(point: XY, findings: Finding[] | undefined) {
  const { projection } = useMap();
  useLayer(() => {
    const look = { pane: "notes", interactive: false } as const;
    const marks = (findings ?? []).flatMap((finding) => {
      if (!finding.geometry || !finding.nearest) return [];
      const style = { color: colourOf(finding), weight: 2.5, fillOpacity: 0.1 };
      const line = [projection.toMap(point), projection.toMap(finding.nearest)];
      return [
        shapes(finding.geometry, { projection, pane: "notes", style }),
        L.polyline(line, { ...look, color: style.color, weight: 2, dashArray: "2 5" }),
      ];
    });
    const dot = { ...look, radius: 6, color: "#fff", weight: 2, fillColor: COLOURS.ink, fillOpacity: 1 };
    return L.layerGroup([...marks, L.circleMarker(projection.toMap(point), dot)]);
  }, [point, findings, projection]);
}

function Overrule({ object: { id, classes, uncertain, overruled } }: { object: Schemas["MapObject"] }) {
  const { canEdit } = useSite();
  const { give } = useVerdicts();
  if (!id || !canEdit) return null;
  const isHome = classes.includes("dwellings");
  const choices = [
    { label: "Not a home", verdict: "other_buildings", when: isHome && !overruled },
    {
      label: "It is a home",
      verdict: "dwellings",
      when: uncertain || (classes.includes("other_buildings") && !overruled),
    },
    { label: "Ignore it", verdict: "ignored", when: !overruled },
    { label: "Take it as mapped", verdict: undefined, when: overruled },
  ] as const;
  return (
    <>
      {uncertain && <p className="hint">The map does not say whether this is a home.</p>}
      <div className="row" role="group" aria-label={`Overrule ${id}`}>
        {choices
          .filter(({ when }) => when)
          .map(({ label, verdict }) => (
            <Button key={label} small onClick={() => give(id, verdict)}>
              {label}
            </Button>
          ))}
      </div>
    </>
  );
}
