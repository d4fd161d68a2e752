/** A rose as it is typed: one row for each sector, from north. */

import type { Schemas } from "../../kit";

export interface Sector {
  percent: number;
  scaleMs: number;
  shape: number;
}

const rounded = (value: number) => Number(value.toFixed(3));

export const totalOf = (sectors: readonly Sector[]) => sectors.reduce((total, { percent }) => total + percent, 0);

export function evenSectors(count: number): Sector[] {
  return Array.from({ length: count }, () => ({ percent: rounded(100 / count), scaleMs: 8, shape: 2 }));
}

export function sectorsOf(given: Schemas["Sectors"]): Sector[] {
  const total = given.frequency.reduce((sum, share) => sum + share, 0);
  return given.frequency.map((share, index) => ({
    percent: rounded((100 * share) / total),
    scaleMs: given.weibull_a_ms[index] ?? 8,
    shape: given.weibull_k[index] ?? 2,
  }));
}

/** The frequencies are scaled to make up the whole. */
export function asWritten(sectors: readonly Sector[], calmShare: number): Schemas["Sectors"] {
  const total = totalOf(sectors);
  return {
    frequency: sectors.map(({ percent }) => percent / total),
    weibull_a_ms: sectors.map(({ scaleMs }) => scaleMs),
    weibull_k: sectors.map(({ shape }) => shape),
    calm_share: calmShare,
  };
}

/** For the chart: each sector's share of the time in each class of speeds. */
export function roseOf(sectors: readonly Sector[], classesMs: readonly number[]) {
  const total = totalOf(sectors) || 1;
  return {
    direction_deg: sectors.map((_, index) => rounded((360 * index) / sectors.length)),
    speed_class_ms: classesMs,
    share: sectors.map(({ percent, scaleMs, shape }) => {
      const above = (speedMs = Infinity) => Math.exp(-((speedMs / scaleMs) ** shape));
      return classesMs.map((speedMs, index) => (percent / total) * (above(speedMs) - above(classesMs[index + 1])));
    }),
  };
}
