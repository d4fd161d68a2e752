import { useMutation } from "@tanstack/react-query";
import { BookmarkPlus, X } from "lucide-react";
import { Button, format, IconButton, NumberField, Section, toast, toastError } from "../../../ui";
import { api, ok, reread, useSite } from "../../kit";
import { useTypeNames } from "./state";
import { TypeSummary } from "./TypeSummary";
import { isEstimated, towersOf, type TurbineType, withHubHeight, withValues } from "./types";

const MOST_OTHER_TOWERS = 10;

export function DetailsSection() {
  const { study, canEdit, patch } = useSite();
  const { shown: name } = useTypeNames();
  const type = study.turbine_types[name];
  const keep = useMutation({
    mutationFn: (kept: TurbineType) => ok(api.POST("/api/v1/turbine-types", { body: { name, type: kept } })),
    onSuccess() {
      toast(`${name} is in your catalogue, for all your sites.`);
      return reread("catalogue");
    },
    onError: toastError,
  });
  if (!type) return null;
  const change = (changed: TurbineType) => void patch({ turbine_types: { ...study.turbine_types, [name]: changed } });
  const [ownAir, siteAir] = [type.air_density_kg_m3, study.wind.air_density_kg_m3];
  return (
    <Section title={name}>
      <TypeSummary type={type} />
      {ownAir && siteAir && ownAir !== siteAir && (
        <p className="hint">For the yield, the curves are moved to the site's {siteAir} kg/m³.</p>
      )}
      <div className="columns" key={name}>
        <NumberField
          label="Hub height"
          unit="m"
          min={Math.max(type.rotor_diameter_m / 2, 1)}
          max={1000}
          value={type.hub_height_m}
          assumed={isEstimated(type, "hub_height_m")}
          disabled={!canEdit}
          onChange={(heightM) => change(withHubHeight(type, heightM))}
        />
        <NumberField
          label="Sound power"
          unit="dB(A)"
          min={50}
          max={130}
          placeholder="Unknown"
          value={type.sound_power_dba}
          assumed={type.sound_power_dba == null || isEstimated(type, "sound_power_dba")}
          disabled={!canEdit}
          onChange={(sound_power_dba) => change(withValues(type, { sound_power_dba }))}
          onClear={() => change(withValues(type, { sound_power_dba: null }))}
        />
      </div>
      {canEdit && <Towers type={type} onChange={change} />}
      <Button icon={BookmarkPlus} busy={keep.isPending} onClick={() => keep.mutate(type)}>
        Keep for your other sites
      </Button>
    </Section>
  );
}

function Towers({ type, onChange }: { type: TurbineType; onChange: (type: TurbineType) => void }) {
  const others = towersOf(type).filter((heightM) => heightM !== type.hub_height_m);
  const offer = (hub_heights_m: number[]) => onChange({ ...type, hub_heights_m });
  return (
    <>
      <NumberField
        label="Other towers on offer"
        unit="m"
        placeholder="Add a hub height"
        hint="The greedy optimiser chooses among them."
        min={Math.max(type.rotor_diameter_m / 2, 1)}
        max={1000}
        value={null}
        disabled={others.length >= MOST_OTHER_TOWERS}
        onChange={(heightM) => offer([...new Set([...others, heightM])])}
      />
      {others.length > 0 && (
        <ul className="list" aria-label="Other towers">
          {others.map((heightM) => (
            <li key={heightM}>
              <span className="grow">{format.quantity(heightM, "m", heightM % 1 ? 1 : 0)}</span>
              <Button
                small
                aria-label={`Use the tower of ${heightM} m`}
                onClick={() => onChange(withHubHeight(type, heightM))}
              >
                Use
              </Button>
              <IconButton
                icon={X}
                label={`Remove the tower of ${heightM} m`}
                onClick={() => offer(others.filter((other) => other !== heightM))}
              />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
