const MINUTES_PER_DAY = 1440;
const MS_PER_DAY = 86_400_000;

/** Shadow on one day, by this device's clock. Days count from 0, and minutes from midnight. */
export interface Spell {
  day: number;
  month: number;
  from: number;
  to: number;
}

/** The months with shadow, from 0, as runs of a first and a last one. A run may cross the new year. */
export function monthRuns(spells: readonly Spell[]): [number, number][] {
  const months = new Set(spells.map(({ month }) => month));
  if (months.size === 12) return [[0, 11]];
  const firsts = [...months].filter((month) => !months.has((month + 11) % 12)).sort((one, other) => one - other);
  return firsts.map((first) => {
    let last = first;
    while (months.has((last + 1) % 12)) last = (last + 1) % 12;
    return [first, last];
  });
}

/** A period that runs past midnight, as under the midnight sun, becomes two spells. */
export function spellsOf(periods: readonly { start: string; minutes: number }[]): Spell[] {
  return periods.flatMap(({ start, minutes }) => {
    const time = new Date(start);
    const [month, from] = [time.getMonth(), 60 * time.getHours() + time.getMinutes()];
    const day = (Date.UTC(2025, month, time.getDate()) - Date.UTC(2025, 0, 1)) / MS_PER_DAY;
    const beyond = from + minutes - MINUTES_PER_DAY;
    const first = { day, month, from, to: Math.min(from + minutes, MINUTES_PER_DAY) };
    return beyond > 0 ? [first, { day: (day + 1) % 365, month, from: 0, to: beyond }] : [first];
  });
}
