/** Numbers as people read and type them. What is unknown is shown as a dash. */

type Maybe = number | null | undefined;

const formats = new Map<number, Intl.NumberFormat>();

export function number(value: Maybe, digits = 0): string {
  if (value == null || !Number.isFinite(value)) return "–";
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: "negative" } as const;
  const format = formats.get(digits) ?? new Intl.NumberFormat("en-GB", options);
  formats.set(digits, format);
  return format.format(value).replace("-", "−");
}

export function quantity(value: Maybe, unit: string, digits = 0): string {
  return value == null ? "–" : `${number(value, digits)}\u00a0${unit}`;
}

export function percent(fraction: Maybe, digits = 1): string {
  return quantity(fraction == null ? null : 100 * fraction, "%", digits);
}

export function signed(value: number, digits = 0): string {
  return (Number(value.toFixed(digits)) > 0 ? "+" : "") + number(value, digits);
}

export function distance(metres: number): string {
  return metres < 10_000 ? quantity(metres, "m") : quantity(metres / 1000, "km", 1);
}

export function money(value: Maybe, currency: string): string {
  if (value != null && Math.abs(value) >= 1e6) return quantity(value / 1e6, `M\u00a0${currency}`, 1);
  return quantity(value, currency);
}

export function duration(seconds: number): string {
  if (seconds < 120) return quantity(seconds, "s");
  return seconds < 7200 ? quantity(seconds / 60, "min") : quantity(seconds / 3600, "h", 1);
}

export function count(amount: number, noun: string): string {
  return `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function dateTime(iso: string): string {
  return new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/** "power_curve" as "Power curve". */
export function words(key: string): string {
  return key.charAt(0).toUpperCase() + key.slice(1).replaceAll(/[_-]/g, " ");
}

/** A typed number, with a decimal point or comma. NaN if it is none, or could be read in two ways, as 1,500 can. */
export function parseNumber(typed: string): number {
  let text = typed.replaceAll(/\s/g, "").replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) return NaN;
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) text = text.replaceAll(",", "");
  else if (/^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})$/.test(text)) text = text.replaceAll(".", "");
  text = text.replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

const TERMS: Record<string, string> = {
  power_kw: "power curve",
  thrust_coefficient: "thrust curve",
  hub_height_m: "hub height",
  rotor_diameter_m: "rotor diameter",
  sound_power_dba: "sound power",
  turbulence_intensity: "turbulence intensity",
  air_density_kg_m3: "air density",
};

/** A text of the server's, with the editor's words for the keys of a study file. A path to a key stays as it is. */
export function plainly(text: string): string {
  return text.replaceAll(/(?<![\w.'])[a-z]+_\w+/g, (key) => TERMS[key] ?? key);
}

/** It begins with a capital, unless it begins with the name of a file or a key. */
export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^(the|an?|this|no|layout)[ ,]/, words);
}
