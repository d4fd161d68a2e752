import type { Schemas } from "../../kit";

/** A label and a unit, in which ¤ stands for the currency; then the least and the most, where they are not plain. */
export type Item = readonly [label: string, unit: string, min?: number, max?: number];

type Items<Model> = { [Key in keyof Model as NonNullable<Model[Key]> extends number ? Key : never]?: Item };

export const ITEMISED: Record<string, Items<Schemas["ItemisedCosts"]>> = {
  Turbines: {
    turbine: ["Each turbine", "¤"],
    turbine_per_mw: ["Turbine by power", "¤/MW"],
    tower_per_m: ["Tower by hub height", "¤/m"],
  },
  Foundations: {
    foundation: ["Each foundation", "¤"],
    foundation_per_mw: ["Foundation by power", "¤/MW"],
    foundation_per_mw_m: ["By water depth", "¤/MW/m"],
  },
  Electrical: {
    cable_laying_per_m: ["Cable laying", "¤/m"],
    cable_connection: ["Connecting a turbine", "¤"],
    substation: ["Each substation", "¤"],
    grid_connection_per_mw: ["Grid connection", "¤/MW"],
  },
  "Project and operation": {
    project: ["Project", "¤"],
    project_per_mw: ["Project by power", "¤/MW"],
    operation_per_mw_year: ["Operation by power", "¤/MW/yr"],
    operation_per_mwh: ["Operation by yield", "¤/MWh"],
    decommissioning_per_mw: ["Decommissioning", "¤/MW"],
  },
};

export const NREL: Record<string, Items<Schemas["NrelCosts"]>> = {
  Project: {
    fixed_charge_rate: ["Fixed charge rate", "%", 0.001],
    cable_laying_per_m: ["Cable laying", "¤/m"],
    export_length_m: ["Export cable", "m"],
  },
  "Price indices": {
    price_index_2002: ["A dollar of 2002", "¤", 0.001],
    price_index_2003: ["A dollar of 2003", "¤", 0.001],
    price_index_2006: ["A dollar of 2006", "¤", 0.001],
  },
};

export const LIFECYCLE: Record<string, Items<Schemas["LifecycleCosts"]>> = {
  Supply: {
    turbine_per_mw: ["Turbine by power", "¤/MW"],
    tower_per_m: ["Tower by hub height", "¤/m"],
    scour_material: ["Scour protection", "¤"],
    spare_cable_share: ["Spare cable", "%"],
  },
  "Cable laying": {
    cable_vessel_day_rate: ["Cable vessel", "¤/day"],
    cable_laid_m_per_day: ["Laying speed", "m/day", 1],
    cable_days_per_turbine: ["Connecting a turbine", "days", 0, 365],
    cable_weather_share: ["Weather fit for laying", "%", 0.01],
  },
  Transmission: {
    substation: ["Each substation", "¤"],
    transmission_per_mw: ["Transmission by power", "¤/MW"],
    export_length_m: ["Export cable", "m"],
    export_cable_per_m: ["Export cable, laid", "¤/m"],
    transmission_upkeep_share: ["Yearly upkeep", "%"],
  },
  "Project and operation": {
    operation_per_mw_year: ["Operation by power", "¤/MW/yr"],
    operation_per_mw_year_km: ["By distance to port", "¤/MW/km"],
    management_share: ["Management", "%"],
    contingency_share: ["Contingency", "%"],
  },
};

export const VESSEL: Items<Schemas["Vessel"]> = {
  day_rate: ["Day rate", "¤/day"],
  mobilisation: ["Mobilisation", "¤"],
  capacity: ["Turbines per trip", "", 1, 2000],
  speed_kmh: ["Speed", "km/h", 0.1, 200],
  days_per_turbine: ["Work per turbine", "days", 0, 365],
  weather_share: ["Workable weather", "%", 0.01],
};

export const FOUNDATION: Items<Schemas["FoundationPrice"]> = {
  per_mw: ["Base price", "¤/MW"],
  per_mw_m: ["By depth", "¤/MW/m"],
  per_mw_m2: ["By depth squared", "¤/MW/m²"],
};
