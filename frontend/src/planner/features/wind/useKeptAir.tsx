import { useState } from "react";
import { Checkbox, format } from "../../../ui";
import { type Study, useSite } from "../../kit";

type Air = Pick<Study["wind"], "shear" | "turbulence_intensity" | "air_density_kg_m3">;

function inWords({ shear, turbulence_intensity: turbulence, air_density_kg_m3: density }: Air): string {
  const facts = [
    shear?.exponent != null && `shear exponent ${format.number(shear.exponent, 3)}`,
    shear?.roughness_m != null && `roughness ${shear.roughness_m} m`,
    turbulence != null && `turbulence ${format.percent(turbulence)}`,
    density != null && `air density ${format.quantity(density, "kg/m³", 3)}`,
  ];
  return facts.filter(Boolean).join(", ");
}

/** What the site's wind has and a new one lacks: the values to add to it, and a box with which to decline them. */
export function useKeptAir(fresh: Air) {
  const { wind } = useSite().study;
  // As it was at first, since the site has the new wind from the moment that it is being saved.
  const [before] = useState(wind);
  const [isKept, setIsKept] = useState(true);
  const keys = (["shear", "turbulence_intensity", "air_density_kg_m3"] as const).filter(
    (key) => fresh[key] == null && before[key] != null,
  );
  const air: Air = Object.fromEntries(keys.map((key) => [key, before[key]]));
  const box = keys.length > 0 && (
    <Checkbox
      hint={before.assumed && "Untick this if they are only placeholders."}
      label={`Keep the site’s ${inWords(air)}`}
      checked={isKept}
      onChange={setIsKept}
    />
  );
  return { air: isKept ? air : {}, box };
}
