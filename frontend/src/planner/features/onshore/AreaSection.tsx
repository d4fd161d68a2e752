import { Download } from "lucide-react";
import { Await, Disclosure, Facts, format, LinkButton, Notice, Section, Select, Stat } from "../../../ui";
import { useSite } from "../../kit";
import { excludes } from "./rules";
import { SetbackSlider } from "./SetbackSlider";
import { CheckSpotButton } from "./Spot";
import { useArea, useAreaQuestion, useRuleOffer, useRules } from "./state";

const OWN = "own";

export function AreaSection() {
  const { study } = useSite();
  const { rules } = useRules();
  const { type, chooseType, enabled, lacksObjects } = useAreaQuestion();
  const { query } = useArea();
  const types = Object.keys(study.turbine_types).map((name) => ({ value: name, label: name }));
  if (!enabled && (study.site.kind === "offshore" || study.crs === "local")) return null;
  return (
    <Section title="Potential area">
      <PresetChoice />
      {lacksObjects && <p className="muted">The area is shown once the map objects are loaded.</p>}
      {enabled && types.length > 1 && (
        <Select label="Turbine type" value={type} options={types} onChange={chooseType} />
      )}
      {enabled && (
        <Await query={query} label="Finding the area…">
          {({ figures, zones }) => (
            <>
              <Hectares />
              {figures.no_land && <Notice tone="warning">{figures.no_land}</Notice>}
              {rules.some(excludes) && <SetbackSlider />}
              {figures.warnings.map((warning) => (
                <Notice key={warning} tone="warning">
                  {warning}
                </Notice>
              ))}
              {zones.length > 0 && (
                <Disclosure summary={`${format.count(zones.length, "zone")} to check`}>
                  <Facts rows={zones.map(({ rule, area_ha }) => [rule, format.quantity(area_ha, "ha", 1)])} />
                </Disclosure>
              )}
              <Actions />
              <p className="hint">
                Click the map to see what speaks against a spot. This is a screening, not a permit.
              </p>
            </>
          )}
        </Await>
      )}
      <PresetNote />
    </Section>
  );
}

function PresetChoice() {
  const { canEdit, patch } = useSite();
  const { rules, preset } = useRules();
  const presets = useRuleOffer().data?.presets ?? {};
  const options = Object.entries(presets).map(([value, { title, country }]) => ({
    value,
    label: title.startsWith(country) || !value.startsWith("de") ? title : `${country}, ${title}`,
  }));
  const own = { value: OWN, label: rules.length ? "Your own rules" : "Choose a country or state…", disabled: true };
  return (
    <Select
      label="Distance rules"
      disabled={!canEdit}
      value={preset ?? OWN}
      options={preset ? options : [own, ...options]}
      onChange={(key) => {
        const onLayers = rules.filter(({ layer }) => layer);
        const kept = onLayers.length ? [...(presets[key]?.rules ?? []), ...onLayers] : { preset: key };
        void patch({ site: { rules: kept } });
      }}
    />
  );
}

function PresetNote() {
  const { preset } = useRules();
  const chosen = useRuleOffer().data?.presets[preset ?? ""];
  return chosen && <p className="hint">{`${chosen.note} As of ${chosen.as_of}.`}</p>;
}

function Hectares() {
  const { area, preview } = useArea();
  if (!area) return null;
  const { area_ha, site_ha, patches } = area.figures;
  const hectares = preview?.area_ha ?? area_ha;
  return (
    <div className="row area-figures" role="status">
      <Stat
        label="Land left"
        value={(preview ? "≈ " : "") + format.number(hectares, hectares < 100 ? 1 : 0)}
        unit="ha"
      />
      <Stat label="Of the site" value={format.number((100 * hectares) / site_ha, 1)} unit="%" />
      <Stat label="Patches" value={format.number(preview ? null : patches)} />
    </div>
  );
}

function Actions() {
  const { site, study } = useSite();
  const { type } = useAreaQuestion();
  const address = `/api/v1/sites/${site.id}/area/file?${new URLSearchParams({ type }).toString()}`;
  return (
    <div className="row">
      <CheckSpotButton />
      {study.crs !== "local" && (
        <LinkButton small icon={Download} href={address} download aria-label="Download the area as GeoJSON">
          GeoJSON
        </LinkButton>
      )}
    </div>
  );
}
