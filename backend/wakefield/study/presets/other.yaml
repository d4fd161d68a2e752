country: Other countries
as_of: "2026-08"
note: Only the distance to homes is a national rule, taken from secondary sources. The others are planning assumptions.

presets:
  dk:
    title: Denmark
    rules:
      - {name: Homes, objects: dwellings, times_h: 4, source: "Danish national rule, from secondary sources (2026)"}
  fr:
    title: France
    rules:
      - {name: Homes, objects: dwellings, distance_m: 500, source: "French national rule, from secondary sources (2026)"}
  pl:
    title: Poland
    note: A local plan may lower 10H to 700 m.
    rules:
      - {name: Homes, objects: dwellings, times_h: 10, source: "Polish national rule, from secondary sources (2026)"}
  pl-local-plan:
    title: Poland, with a local plan
    rules:
      - {name: Homes, objects: dwellings, distance_m: 700, source: "Polish national rule, from secondary sources (2026)"}

shared:
  - {name: Motorways, objects: motorways, times_h: 1, assumption: true, source: The height to which a turbine could fall}
  - {name: Main roads, objects: main_roads, times_h: 1, assumption: true, source: The height to which a turbine could fall}
  - {name: Railways, objects: railways, times_h: 1, assumption: true, source: The height to which a turbine could fall}
  - {name: Overhead lines, objects: power_lines, times_h: 1, assumption: true, source: The height to which a turbine could fall}
  - {name: Protected nature, objects: protected_areas, times_d: 0.5, assumption: true, source: No blade over the area}
  - {name: Settlements, objects: settlements, times_d: 0.5, assumption: true, source: No blade over the area}
  - {name: Water, objects: water, distance_m: 50, assumption: true, source: As in the German presets}
  - {name: Industry, objects: industry, distance_m: 20, assumption: true, source: As in the German presets}
  - {name: Airfields, objects: airfields, distance_m: 500, assumption: true, source: As in the German presets}
  - {name: Military land, objects: military, assumption: true, source: As in the German presets}
  - {name: Radar, objects: radars, distance_m: 5000, effect: check, assumption: true, source: As in the German presets}
  - {name: Forest, objects: forest, effect: check, assumption: true, source: As in the German presets}
