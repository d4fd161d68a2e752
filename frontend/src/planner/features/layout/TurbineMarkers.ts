import L from "leaflet";
import { distanceM, type Projection, textNode } from "../../../map";
import { COLOURS, format, rampColour, RAMPS } from "../../../ui";
import type { Turbine } from "../../kit";
import type { Scene } from "../../session/Scene";
import type { Session } from "../../session/Session";
import { isFixed, nameOf, rotorDiameterM, scaleTop } from "./turbines";

const SHADES = 32;
const MOST_LINES = 300;

interface Drawn {
  marker: L.CircleMarker;
  turbine: Turbine;
  look?: string;
}

/** The turbines on the map. It follows the scene without React, and touches only the markers that change. */
export class TurbineMarkers {
  private readonly group = L.featureGroup();
  private readonly lines = L.polyline([], { pane: "lines", color: COLOURS.danger, weight: 2, interactive: false });
  private readonly label = L.tooltip({ direction: "top", offset: [0, -12], opacity: 1, permanent: true });
  private readonly drawn: Drawn[] = [];
  private readonly subscriptions: (() => void)[];
  private labelText?: string;
  private pointedAt?: number;

  constructor(
    private readonly map: L.Map,
    private readonly projection: Projection,
    private readonly session: Session,
    private readonly scene: Scene,
  ) {
    map.addLayer(this.group).addLayer(this.lines).on("zoomend", this.draw);
    this.subscriptions = [session.store.subscribe(this.draw), scene.store.subscribe(this.draw)];
    this.draw();
  }

  remove() {
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.map.off("zoomend", this.draw);
    for (const layer of [this.group, this.lines, this.label]) layer.remove();
  }

  /** Shows a turbine's figures, and the rules that it breaks, above it. */
  pointAt(index: number | undefined) {
    this.pointedAt = index;
    this.drawLabel();
  }

  /** The last evaluation, if its turbines can be matched with those on the map. */
  private get evaluation() {
    const { evaluation } = this.scene.store.getState();
    return evaluation && evaluation.turbines.length <= this.scene.turbines.length ? evaluation : undefined;
  }

  private readonly draw = () => {
    const { turbines } = this.scene;
    for (const { marker } of this.drawn.splice(turbines.length)) this.group.removeLayer(marker);
    turbines.forEach((turbine, index) => this.place(turbine, index));
    this.paint();
    this.drawLines();
    this.drawLabel();
  };

  private place(turbine: Turbine, index: number) {
    const drawn = this.drawn[index];
    if (drawn?.turbine === turbine) return;
    const place = this.projection.toMap([turbine.x, turbine.y]);
    if (drawn) {
      drawn.marker.setLatLng(place);
      drawn.turbine = turbine;
      return;
    }
    const options = { pane: "turbines", radius: 5, className: "turbine", fillOpacity: 1, bubblingMouseEvents: false };
    // A listener keeps the click from reaching the map.
    const marker = L.circleMarker(place, options).on("click", () => undefined);
    marker.addTo(this.group).getElement()?.setAttribute("data-turbine", String(index));
    this.drawn.push({ marker, turbine });
  }

  private paint() {
    const { map, evaluation } = this;
    const selected = new Set(this.scene.store.getState().selection);
    const broken = new Set(evaluation?.violations.flatMap(({ turbines }) => turbines));
    const top = scaleTop(evaluation, this.scene.store.getState().compared);
    const metresPerPixel = distanceM(
      this.projection,
      map.containerPointToLatLng([0, 0]),
      map.containerPointToLatLng([1, 0]),
    );
    this.drawn.forEach((drawn, index) => {
      const { marker, turbine } = drawn;
      const loss = turbine.existing ? undefined : evaluation?.turbines[index]?.wake_loss;
      const shade = loss === undefined ? undefined : Math.round((SHADES * loss) / top) / SHADES;
      const rotorPixels = rotorDiameterM(this.session.state.study, turbine) / metresPerPixel;
      const radius = Math.round(Math.min(Math.max(0.9 * rotorPixels, 4), 9));
      const states = { selected: selected.has(index), broken: broken.has(index), fixed: isFixed(turbine) };
      const look = [shade, radius, ...Object.values(states)].join();
      if (look === drawn.look) return;
      drawn.look = look;
      marker.setStyle({ radius, fillColor: shade === undefined ? COLOURS.grey : rampColour(RAMPS.loss, shade) });
      for (const [name, isOn] of Object.entries(states)) marker.getElement()?.classList.toggle(name, isOn);
    });
  }

  /** A line between each two turbines that stand too close. */
  private drawLines() {
    const pairs = this.evaluation?.violations.filter(({ rule, turbines }) => rule === "spacing" && turbines.length > 1);
    if (!pairs?.length && this.lines.isEmpty()) return;
    const ends = (indices: number[]) => indices.flatMap((index) => this.drawn[index]?.marker.getLatLng() ?? []);
    this.lines.setLatLngs(pairs?.slice(0, MOST_LINES).map(({ turbines }) => ends(turbines)) ?? []);
  }

  private drawLabel() {
    const index = this.pointedAt ?? -1;
    const drawn = this.drawn[index];
    if (!drawn) return void this.label.remove();
    const figures = this.evaluation?.turbines[index];
    const reasons = this.evaluation?.violations.filter(({ turbines }) => turbines.includes(index)) ?? [];
    const text = [
      nameOf(drawn.turbine, index) + (drawn.turbine.existing ? " (existing)" : drawn.turbine.locked ? " (locked)" : ""),
      figures && `${format.quantity(figures.aep_gwh, "GWh", 2)}, ${format.percent(figures.wake_loss)} wake loss`,
      ...reasons.slice(0, 3).map(({ message }) => `⚠ ${message}`),
    ];
    // Each change to a tooltip makes the browser lay out the page.
    const [place, words] = [drawn.marker.getLatLng(), text.filter(Boolean).join("\n")];
    if (place !== this.label.getLatLng()) this.label.setLatLng(place);
    if (words !== this.labelText) this.label.setContent(textNode((this.labelText = words)));
    this.label.addTo(this.map);
  }
}
