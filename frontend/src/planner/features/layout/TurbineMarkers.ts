import L from "leaflet";
import { shallow } from "zustand/shallow";
import { distanceM, type Projection, textNode } from "../../../map";
import { COLOURS, format } from "../../../ui";
import type { Turbine } from "../../kit";
import type { Scene } from "../../session/Scene";
import type { Session } from "../../session/Session";
import { TurbineMarker } from "./TurbineMarker";
import { isFixed, nameOf, rotorDiameterM, scaleTop } from "./turbines";

const SHADES = 32;
const MOST_LINES = 300;
const MOST_NAMES = 40;
const NAMED_FROM_ROTOR_PX = 7;

/** The turbines on the map. It follows the scene without React, and touches only the markers that change. */
export class TurbineMarkers {
  private readonly lines = L.polyline([], { pane: "lines", color: COLOURS.danger, weight: 2, interactive: false });
  private readonly label = L.tooltip({ direction: "top", offset: [0, -12], opacity: 1, permanent: true });
  private readonly markers: TurbineMarker[] = [];
  private readonly subscriptions: (() => void)[];
  private placed: Turbine[] = [];
  private paintedFrom: unknown[] = [];
  private labelled: unknown[] = [];
  private pointedAt?: number;

  constructor(
    private readonly map: L.Map,
    private readonly projection: Projection,
    private readonly session: Session,
    private readonly scene: Scene,
  ) {
    map.addLayer(this.lines).on("moveend", this.paint);
    this.subscriptions = [session.store.subscribe(this.draw), scene.store.subscribe(this.draw)];
    this.draw();
  }

  remove() {
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.map.off("moveend", this.paint);
    for (const part of [...this.markers, this.lines, this.label]) part.remove();
  }

  /** Shows a turbine's figures, and the rules that it breaks, above it. */
  pointAt(index: number | undefined) {
    this.pointedAt = index;
    this.drawLabel();
  }

  /** The last evaluation, if its turbines can be matched with those on the map. */
  private get evaluation() {
    const { evaluation } = this.scene.store.getState();
    return evaluation && evaluation.turbines.length <= this.placed.length ? evaluation : undefined;
  }

  private readonly draw = () => {
    const { evaluation, compared, selection, dragged } = this.scene.store.getState();
    this.place(this.scene.turbines);
    // A drag changes only places, until its answer comes.
    const sources = [dragged ? undefined : this.placed, evaluation, compared, selection, this.session.state.study];
    if (!shallow(sources, this.paintedFrom)) this.paint();
    this.paintedFrom = sources;
    this.drawLines();
    this.drawLabel();
  };

  private place(turbines: Turbine[]) {
    for (const marker of this.markers.splice(turbines.length)) marker.remove();
    turbines.forEach((turbine, index) => {
      if (turbine === this.placed[index]) return;
      const place = this.projection.toMap([turbine.x, turbine.y]);
      const marker = this.markers[index];
      if (marker) marker.moveTo(place);
      else this.markers.push(new TurbineMarker(this.map, place, index));
    });
    this.placed = turbines;
  }

  private readonly paint = () => {
    const { map, evaluation } = this;
    const state = this.scene.store.getState();
    const selected = new Set(state.selection);
    const broken = new Set(evaluation?.violations.flatMap(({ turbines }) => turbines));
    const top = scaleTop(state);
    const pixelM = distanceM(this.projection, map.containerPointToLatLng([0, 0]), map.containerPointToLatLng([1, 0]));
    const view = map.getBounds();
    const inView = new Set(this.markers.filter(({ place }) => view.contains(place)));
    this.markers.forEach((marker, index) => {
      const turbine = this.placed[index];
      const loss = turbine?.existing ? undefined : evaluation?.turbines[index]?.wake_loss;
      const rotorPx = rotorDiameterM(this.session.state.study, turbine) / pixelM;
      const hasRoom = inView.size <= MOST_NAMES && inView.has(marker) && rotorPx >= NAMED_FROM_ROTOR_PX;
      marker.show({
        shade: loss === undefined ? undefined : Math.round((SHADES * loss) / top) / SHADES,
        radius: Math.round(Math.min(Math.max(0.9 * rotorPx, 4), 9)),
        selected: selected.has(index),
        broken: broken.has(index),
        fixed: isFixed(turbine),
        name: hasRoom ? nameOf(turbine, index) : undefined,
      });
    });
  };

  /** A line between each two turbines that stand too close. */
  private drawLines() {
    const pairs = this.evaluation?.violations.filter(({ rule, turbines }) => rule === "spacing" && turbines.length > 1);
    if (!pairs?.length && this.lines.isEmpty()) return;
    const ends = (indices: number[]) => indices.flatMap((index) => this.markers[index]?.place ?? []);
    this.lines.setLatLngs(pairs?.slice(0, MOST_LINES).map(({ turbines }) => ends(turbines)) ?? []);
  }

  private drawLabel() {
    const index = this.pointedAt ?? -1;
    const [turbine, place] = [this.placed[index], this.markers[index]?.place];
    if (!turbine || !place) return void this.label.remove();
    const figures = this.evaluation?.turbines[index];
    const reasons = this.evaluation?.violations.filter(({ turbines }) => turbines.includes(index)) ?? [];
    const lines = [
      nameOf(turbine, index) + (turbine.existing ? " (existing)" : turbine.locked ? " (locked)" : ""),
      figures && `${format.quantity(figures.aep_gwh, "GWh", 2)}, ${format.percent(figures.wake_loss)} wake loss`,
      ...reasons.slice(0, 3).map(({ message }) => `⚠ ${message}`),
    ];
    // Each change to a tooltip makes the browser lay out the page.
    const text = lines.filter(Boolean).join("\n");
    if (place !== this.labelled[0]) this.label.setLatLng(place);
    if (text !== this.labelled[1]) this.label.setContent(textNode(text));
    this.labelled = [place, text];
    this.label.addTo(this.map);
  }
}
