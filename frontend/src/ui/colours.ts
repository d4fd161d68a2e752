/** Colours for canvases and maps, which cannot read the style sheet. Every set is safe for colour-blind readers. */

export const COLOURS = {
  accent: "#0b6e75",
  ink: "#17252b",
  muted: "#566670",
  line: "#e1e7ea",
  grey: "#9aa8b0",
  danger: "#d42a1e",
  warning: "#e69f00",
} as const;

/** For categories: the accent, then colours of Okabe and Ito. */
const SERIES = [COLOURS.accent, "#e69f00", "#56b4e9", "#cc79a7", "#0072b2", "#d55e00", "#009e73", COLOURS.grey];

export function seriesColour(index: number): string {
  return SERIES[index % SERIES.length] ?? COLOURS.accent;
}

/** From light to dark: `warm` for burdens such as noise, `cool` for wind and water, `loss` beside red warnings. */
export const RAMPS = {
  warm: ["#fdf0b0", "#f9bd62", "#e47b68", "#a5458f", "#4a2282"],
  loss: ["#fdf6a8", "#a9dc8e", "#3fb2a8", "#2a6cae", "#2f2470"],
  cool: ["#cfe9e2", "#8ccbc4", "#45a3ad", "#1c7193", "#1a3f6e"],
} as const;

/** The colour at a share, from 0 to 1, of the way along a ramp. */
export function rampColour(ramp: readonly string[], share: number): string {
  const place = Math.min(Math.max(share || 0, 0), 1) * (ramp.length - 1);
  const [from = "#000000", to = from] = ramp.slice(Math.floor(place));
  const channel = (start: number) => {
    const [low, high] = [parseInt(from.slice(start, start + 2), 16), parseInt(to.slice(start, start + 2), 16)];
    return Math.round(low + (high - low) * (place % 1))
      .toString(16)
      .padStart(2, "0");
  };
  return `#${channel(1)}${channel(3)}${channel(5)}`;
}
