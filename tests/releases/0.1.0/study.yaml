format: wakefield-study/1
name: Mühlenfeld
description: An invented site.
crs: EPSG:25832
site:
  osm:
    date: '2026-03-14'
    source: Overpass
    extent: [8.97173, 50.53393, 9.0565, 50.58342]
    far_extent: [8.78762, 50.41685, 9.24062, 50.70028]
    tags:
      building: true
      landuse: [residential, industrial, commercial, retail, military, reservoir, forest]
      amenity: [hospital, nursing_home, retirement_home]
      healthcare: [hospital, hospice, rehabilitation]
      social_facility: [nursing_home, assisted_living, group_home]
      leisure: [spa, resort, water_park, nature_reserve]
      tourism: [camp_site, caravan_site, theme_park, zoo]
      highway: [motorway, motorway_link, trunk, trunk_link, primary, primary_link, secondary, secondary_link, tertiary,
        unclassified, residential, living_street]
      railway: [rail, light_rail, narrow_gauge, tram]
      power: [line, minor_line, generator]
      aeroway: [aerodrome, airstrip, runway, heliport]
      airmark: [beacon]
      tower:type: [radar]
      man_made: [radar]
      monitoring:weather_radar: ['yes']
      military: [airfield, range, training_area]
      natural: [water, wood]
      waterway: [river, riverbank, canal]
      boundary: [protected_area, water_protection_area, national_park]
      historic: [castle, monument, monastery, archaeological_site]
    notes: []
    objects: eJyLjjbRUUBGhuYgHKujEF2tlFSamZOSmZeuZKWglJFfWpyqVKujUK2UkZmeUZ5YCRItTk3Oz0tJLKpU0lFQykvMTQUJegDlFYJLilJTS5RqY2O5OOTk5BIZGJiYGBgYGYCAg4GB9QbDfIYFD+CE8QqeCwznGRjgxHwGbGAXAz8Dvx6cULnXzc7AzsAAJ/ix6tqLyuWRrMCqDA1woQsYEqNrOAAAzZ0vhA==
  rules:
  - {name: Homes, objects: dwellings, times_h: 2.0, source: Invented}
  - name: Roads
    tags:
      highway: [secondary]
    distance_m: 20.0
    times_d: 0.5
  - {name: Nest, layer: Nest, distance_m: 300.0, effect: check}
  layers:
  - name: Nest
    geometry:
      type: Point
      coordinates: [500100.0, 5600100.0]
    private: true
  overruled: {way/1: other_buildings}
  wind_areas:
  - type: Polygon
    coordinates:
    - - [500000.0, 5600800.0]
      - [502000.0, 5600800.0]
      - [502000.0, 5601500.0]
      - [500000.0, 5601500.0]
      - [500000.0, 5600800.0]
  min_patch_ha: 1.0
  max_tip_height_m: 250.0
  grid_m: 20.0
  kind: onshore
  boundary:
    type: Polygon
    coordinates:
    - - [500000.0, 5600000.0]
      - [502000.0, 5600000.0]
      - [502000.0, 5601500.0]
      - [500000.0, 5601500.0]
      - [500000.0, 5600000.0]
  exclusions:
  - type: Polygon
    coordinates:
    - - [501700.0, 5600000.0]
      - [502000.0, 5600000.0]
      - [502000.0, 5600200.0]
      - [501700.0, 5600200.0]
      - [501700.0, 5600000.0]
  substations:
  - {x: 501100.0, y: 5601000.0}
  elevation_m: {x: 497000.0, y: 5597000.0, step_x: 4000.0, step_y: 4000.0, columns: 3, rows: 3, values: eJxjYDjhxMBwB4g/APElIGZyZmD4BRV7BsQ8zgCiUAiF,
    source: Invented}
turbine_types:
  small:
    rotor_diameter_m: 80.0
    hub_height_m: 70.0
    hub_heights_m: [70.0, 90.0]
    sound_power_dba: 104.0
    curve:
      speed_ms: [4.0, 8.0, 12.0, 25.0]
      power_kw: [60.0, 700.0, 2000.0, 2000.0]
      thrust_coefficient: [0.82, 0.8, 0.6, 0.06]
    air_density_kg_m3: 1.225
    source: Invented
    estimated: [sound_power_dba]
  large:
    rotor_diameter_m: 130.0
    hub_height_m: 110.0
    cubic: {rated_power_kw: 3350.0, cut_in_ms: 4.0, rated_ms: 9.8, cut_out_ms: 25.0, thrust_coefficient: 0.8889}
wind:
  sectors:
    frequency: [0.15, 0.2, 0.25, 0.4]
    weibull_a_ms: [6.5, 7.0, 7.5, 8.5]
    weibull_k: [2.0, 2.1, 2.1, 2.3]
    calm_share: 0.02
  height_m: 100.0
  north: geographic
  shear: {exponent: 0.2}
  turbulence_intensity: 0.11
  air_density_kg_m3: 1.2
  source: Invented
model: {wake: park, wake_decay: 0.075, directions: 72, hours_per_year: 8760.0}
spacing: {along_d: 4.0, across_d: 3.0, direction_deg: 270.0}
losses: {wind: 0.01, wake: 0.005, power_curve: 0.02, performance: 0.01, availability: 0.03}
cables:
  types:
  - {name: '150', capacity_mw: 16.0, cost_per_m: 40.0, resistance_ohm_per_km: 0.2}
  method: esau-williams
  voltage_kv: 30.0
  kept:
  - fingerprint: be4bf5b9f0be381c
    to: [1, -1, -1]
costs: {currency: EUR, model: itemised, project: 500000.0, substation: 400000.0, turbine_per_mw: 1100000.0, foundation: 300000.0,
  cable_laying_per_m: 60.0, cable_connection: 5000.0, operation_per_mw_year: 45000.0}
finance: {discount_rate: 0.04, lifetime_years: 25, tariff_per_mwh: 80.0}
impact:
  homes:
  - {x: 499300.0, y: 5600900.0, name: Mill, area: mixed}
  noise_limit_dba: {mixed: 45.0, residential: 42.0, quiet: 35.0}
  noise_margin_db: 1.5
layout:
- {x: 500300.0, y: 5601300.0, type: large, name: North, locked: true}
- {x: 501000.0, y: 5601300.0, type: small, hub_height_m: 90.0}
- {x: 501700.0, y: 5601100.0, type: small}
- {x: 502500.0, y: 5601300.0, type: small, existing: true}
