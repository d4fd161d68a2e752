import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { latLngBounds, type LatLngLiteral } from "leaflet";
import { PenTool } from "lucide-react";
import { useState } from "react";
import { api, ok } from "../../api/client";
import { MapProvider, useMap, useMapClick } from "../../map";
import { Button, Failed, format, LinkButton, Notice, Section, Segmented, TextField } from "../../ui";
import { type Area, hectares, placesOf, plainRefusal, squareAround } from "../outline/area";
import { useCorners, useDrawing, useRefusedSpot } from "../outline/drawing";
import { fit } from "../outline/fit";
import { contributed } from "../registry";
import { openSite } from "../route";
import { Parts } from "../shell/Parts";
import { PlannerMap } from "../shell/PlannerMap";
import { TopBar } from "../shell/TopBar";
import { KINDS, type Kind } from "./kinds";
import { parsePlace, placeInWords } from "./place";

const DRAWING_ORDER = 15;
const FIRST_SIDE_M = { onshore: 2000, offshore: 6000 };

export function NewSite() {
  return (
    <MapProvider>
      <div className="app">
        <TopBar title="New site" />
        <main className="workspace">
          <Form />
          <PlannerMap />
        </main>
      </div>
    </MapProvider>
  );
}

function Form() {
  const { map, projection } = useMap();
  const [typedName, setTypedName] = useState("");
  const [proposedName, setProposedName] = useState("New site");
  const [kind, setKind] = useState<Kind>("onshore");
  const [boundary, setBoundary] = useState<Area>();
  /** The middle of the first square, for as long as nobody has reshaped it. */
  const [squareAt, setSquareAt] = useState<LatLngLiteral>();
  const corners = boundary ? placesOf(boundary, projection).flat(2) : [];
  const create = useMutation({
    mutationFn: (area: Area) =>
      ok(api.POST("/api/v1/sites/starter", { body: { name: typedName.trim() || proposedName, kind, boundary: area } })),
    onSuccess: (site) => openSite(site.id, "site"),
  });

  function change(area: Area) {
    create.reset();
    setBoundary(area);
    setSquareAt(undefined);
  }

  function propose(area: Area) {
    change(area);
    fit(map, placesOf(area, projection).flat(2));
    map.zoomOut(1, { animate: false });
  }

  function startAt(place: LatLngLiteral, sized: Kind = kind) {
    propose(squareAround(place, FIRST_SIDE_M[sized], projection));
    setSquareAt(place);
  }

  function changeKind(next: Kind) {
    setKind(next);
    if (squareAt) startAt(squareAt, next);
  }

  const offers = { onBoundary: propose, onName: setProposedName };
  const drawing = useDrawing("new boundary", change);
  useCorners(drawing.active ? undefined : boundary, change);
  useRefusedSpot(create.error?.message);
  useMapClick((_, { latlng }) => {
    const isInView = corners.some((place) => map.getBounds().contains(place));
    if (!isInView) startAt(latlng.wrap());
  });

  return (
    <section className="panel new-site" aria-label="New site">
      <Section title="Name and kind">
        <TextField
          label="Name"
          live
          maxLength={200}
          placeholder={proposedName}
          value={typedName}
          onChange={setTypedName}
        />
        <Segmented label="Kind of site" options={KINDS} value={kind} onChange={changeKind} />
        {kind === "onshore" && boundary && <SeaNotice place={latLngBounds(corners).getCenter()} />}
      </Section>
      <Parts of={contributed.newSite().filter(({ order }) => order < DRAWING_ORDER)} props={offers} />
      <Section title="Boundary">
        <p className="muted">
          {boundary
            ? `${format.quantity(hectares(boundary, projection), "ha")} around ${placeInWords(latLngBounds(corners).getCenter())}. Drag the corners to fit, or draw your own.`
            : "Click on the map to start with a square, or draw the boundary yourself."}
        </p>
        <Button icon={PenTool} aria-pressed={drawing.active} onClick={drawing.toggle}>
          Draw the boundary
        </Button>
        <TypedPlace onPlace={startAt} />
      </Section>
      <Parts of={contributed.newSite().filter(({ order }) => order >= DRAWING_ORDER)} props={offers} />
      <footer className="stack">
        <Failed error={create.error && plainRefusal(create.error.message)} />
        <p className="hint">Wind, turbine and costs start as marked assumptions, which you can replace.</p>
        <div className="row">
          <LinkButton href="#/">Cancel</LinkButton>
          <Button
            variant="primary"
            className="grow"
            disabled={!boundary}
            busy={create.isPending}
            onClick={() => boundary && create.mutate(boundary)}
          >
            Create site
          </Button>
        </div>
      </footer>
    </section>
  );
}

function SeaNotice({ place }: { place: LatLngLiteral }) {
  const { data: atSea } = useQuery({
    queryKey: ["at sea", place.lat, place.lng],
    queryFn: async () => (await import("../../map/coastlines")).isAtSea(place),
    placeholderData: keepPreviousData,
  });
  return atSea && <Notice>This seems to be at sea. If so, choose Offshore.</Notice>;
}

function TypedPlace({ onPlace }: { onPlace: (place: LatLngLiteral) => void }) {
  const [typed, setTyped] = useState("");
  return (
    <TextField
      label="Or go to latitude, longitude"
      placeholder="49.95, 11.58"
      value={typed}
      error={typed && !parsePlace(typed) ? "Type degrees, latitude first, such as 49.95, 11.58." : undefined}
      onChange={(text) => {
        setTyped(text);
        const place = parsePlace(text);
        if (place) onPlace(place);
      }}
    />
  );
}
