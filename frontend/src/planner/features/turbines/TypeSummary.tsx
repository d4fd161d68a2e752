import { format, LineChart, type LineSeries, Stat } from "../../../ui";
import { curveOf, estimatesOf, isEstimated, ratedPowerKw, type TurbineType } from "./types";

/** A type's sizes, curves and source. Estimated curves are dashed. */
export function TypeSummary({ type }: { type: TurbineType }) {
  const curve = curveOf(type);
  const ratedKw = ratedPowerKw(type);
  const estimates = estimatesOf(type);

  function line(name: string, key: "power_kw" | "thrust_coefficient"): LineSeries {
    const points = curve.speed_ms.map((speed, index) => [speed, curve[key][index] ?? 0] as const);
    const right = key === "thrust_coefficient";
    if (isEstimated(type, key)) return { name: `${name} (estimated)`, look: "dashed", points, right };
    return { name, look: right ? "line" : "area", points, right };
  }

  const series = [line("Power", "power_kw"), line("Thrust", "thrust_coefficient")];
  return (
    <>
      <div className="type-figures">
        {ratedKw < 1000 ? (
          <Stat label="Rated power" value={format.number(ratedKw, ratedKw < 10 ? 1 : 0)} unit="kW" />
        ) : (
          <Stat label="Rated power" value={format.number(ratedKw / 1000, 2)} unit="MW" />
        )}
        <Stat label="Rotor" value={format.number(type.rotor_diameter_m)} unit="m" />
        <Stat label="Hub" value={format.number(type.hub_height_m)} unit="m" />
        <Stat label="Tip" value={format.number(type.hub_height_m + type.rotor_diameter_m / 2)} unit="m" />
      </div>
      <LineChart
        label="Power and thrust curves"
        series={series}
        x="Wind speed (m/s)"
        y="Power (kW)"
        yRight="Thrust coefficient"
        fromZero
        height={220}
      />
      <p className="hint">
        {type.source && `${type.source}. `}
        {type.air_density_kg_m3 && `For air of ${type.air_density_kg_m3} kg/m³. `}
        {estimates.length > 0 && <strong>Estimated: {estimates.join(", ")}.</strong>}
      </p>
    </>
  );
}
