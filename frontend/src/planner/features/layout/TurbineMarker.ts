import L from "leaflet";
import { textNode } from "../../../map";
import { COLOURS, rampColour, RAMPS } from "../../../ui";

const HALO = {
  pane: "lines",
  color: COLOURS.accent,
  weight: 2,
  fillColor: "#fff",
  fillOpacity: 0.9,
  interactive: false,
};
const HALO_PX = 6;

export interface Look {
  /** From 0 to 1 along the scale of wake loss. Grey without one. */
  shade: number | undefined;
  radius: number;
  selected: boolean;
  broken: boolean;
  fixed: boolean;
  /** Written beside it. */
  name: string | undefined;
}

/** One turbine on the map: a dot, with a halo while it is selected and its name where there is room. */
export class TurbineMarker {
  private readonly dot: L.CircleMarker;
  private halo?: L.CircleMarker;
  private caption?: L.Marker;
  private look?: Look;

  constructor(
    private readonly map: L.Map,
    public place: L.LatLngLiteral,
    index: number,
  ) {
    const options = { pane: "turbines", radius: 5, className: "turbine", fillOpacity: 1, bubblingMouseEvents: false };
    // A listener keeps the click from reaching the map.
    this.dot = L.circleMarker(place, options).on("click", () => undefined);
    this.dot.addTo(map).getElement()?.setAttribute("data-turbine", String(index));
  }

  remove() {
    for (const part of [this.dot, this.halo, this.caption]) part?.remove();
  }

  moveTo(place: L.LatLngLiteral) {
    this.place = place;
    for (const part of [this.dot, this.halo, this.caption]) part?.setLatLng(place);
  }

  /** Touches only what changes, since each touch makes the browser paint that part of the map again. */
  show(look: Look) {
    const { shade, radius, selected, name } = look;
    const before = this.look;
    const differs = (...keys: (keyof Look)[]) => !before || keys.some((key) => look[key] !== before[key]);
    this.look = look;
    if (differs("shade", "radius")) {
      this.dot.setStyle({ radius, fillColor: shade === undefined ? COLOURS.grey : rampColour(RAMPS.loss, shade) });
    }
    for (const state of ["broken", "fixed"] as const) {
      if (differs(state)) this.dot.getElement()?.classList.toggle(state, look[state]);
    }
    if (differs("selected", "radius")) {
      this.halo?.remove();
      this.halo = selected
        ? L.circleMarker(this.place, { ...HALO, radius: radius + HALO_PX }).addTo(this.map)
        : undefined;
    }
    if (differs("name")) {
      this.caption?.remove();
      this.caption = name ? captionOf(name, this.place).addTo(this.map) : undefined;
    }
  }
}

function captionOf(name: string, place: L.LatLngLiteral): L.Marker {
  const icon = L.divIcon({ className: "turbine-name", html: textNode(name), iconSize: [0, 0] });
  return L.marker(place, { icon, interactive: false, keyboard: false });
}
