country: Germany
as_of: "2026-08"
note: >-
  Once a region has met its area target, land outside its designated wind areas is largely closed (BauGB §249(2)),
  and a state's own distances do not apply inside them.

presets:
  de:
    title: Germany, federal baseline
    note: Federal law sets no least distance to homes.
  de-bw: &no-state-distance
    title: Baden-Württemberg
    note: The federal baseline, with 500 m to homes as an assumption. Regional plans often ask for more.
    rules:
      - name: Homes
        objects: dwellings
        distance_m: 500
        assumption: true
        source: The default of Herzog (2022), section 2.2
  de-by:
    title: Bavaria
    note: In six excepted cases, such as forests and along motorways, 1000 m takes the place of 10H. Lone farms are not covered.
    rules:
      - name: Built-up areas
        objects: settlements
        times_h: 10
        waived_in_wind_areas: true
        source: BayBO Art. 82 and 82a (2026)
  de-be: {<<: *no-state-distance, title: Berlin}
  de-bb:
    title: Brandenburg
    rules:
      - &built-up
        name: Built-up areas
        objects: settlements
        distance_m: 1000
        waived_in_wind_areas: true
        source: BbgWEAAbG (2023)
  de-hb: {<<: *no-state-distance, title: Bremen}
  de-hh: {<<: *no-state-distance, title: Hamburg}
  de-he: {<<: *no-state-distance, title: Hesse}
  de-ni: {<<: *no-state-distance, title: Lower Saxony}
  de-mv: {<<: *no-state-distance, title: Mecklenburg-Western Pomerania}
  de-nw:
    <<: *no-state-distance
    title: North Rhine-Westphalia
    note: The state's 1000 m rule ended in August 2023; 500 m to homes is an assumption.
  de-rp: {<<: *no-state-distance, title: Rhineland-Palatinate}
  de-sl: {<<: *no-state-distance, title: Saarland}
  de-sn:
    title: Saxony
    rules: [{<<: *built-up, source: SächsBO §84}]
  de-st: {<<: *no-state-distance, title: Saxony-Anhalt}
  de-sh: {<<: *no-state-distance, title: Schleswig-Holstein}
  de-th:
    title: Thuringia
    rules: [{<<: *built-up, source: ThürBO (2022)}]

shared:
  - name: Homes, oppressive effect
    objects: dwellings
    times_h: 2
    source: BauGB §249(10), text of August 2026. From 2H, a turbine is presumed not to be oppressive
  - name: Care homes and hospitals
    objects: care
    times_h: 2
    assumption: true
    source: The low end of the range in Herzog (2022), section 2.1
  - name: Camping and leisure
    objects: leisure
    times_h: 2
    assumption: true
    source: The low end of the range in Herzog (2022), section 2.1
  - name: Motorways
    objects: motorways
    distance_m: 46
    times_d: 0.5
    source: FStrG §9(1). 40 m from the carriageway's edge to the blade tip; the edge is taken as 6 m from the mapped line
  - name: Main roads
    objects: main_roads
    distance_m: 24
    times_d: 0.5
    source: FStrG §9(1). 20 m from a federal road's edge, taken as 4 m from the mapped line, and assumed for state roads too
  - name: Overhead lines
    objects: power_lines
    distance_m: 30
    times_d: 0.5
    source: EN 50341-2-4. Half a rotor plus a margin, which is assumed to be 30 m
  - {name: Railways, objects: railways, distance_m: 40, times_d: 0.5, assumption: true, source: Taken to be as for motorways}
  - {name: Protected nature, objects: protected_areas, times_d: 0.5, assumption: true, source: No blade over the area}
  - {name: Water, objects: water, distance_m: 50, assumption: true, source: "The low end of the range in Herzog (2022), section 2.1"}
  - {name: Settlements, objects: settlements, times_d: 0.5, assumption: true, source: No blade over the area}
  - {name: Industry, objects: industry, distance_m: 20, assumption: true, source: "The low end of the range in Herzog (2022), section 2.1"}
  - {name: Airfields, objects: airfields, distance_m: 500, assumption: true, source: "The high end of the range in Herzog (2022), section 2.1"}
  - {name: Military land, objects: military, assumption: true, source: "Herzog (2022), section 2.1"}
  - {name: "Motorways, consent", objects: motorways, distance_m: 106, times_d: 0.5, effect: check, source: "FStrG §9(2). 100 m from the edge"}
  - {name: "Main roads, consent", objects: main_roads, distance_m: 44, times_d: 0.5, effect: check, source: "FStrG §9(2). 40 m from the edge"}
  - {name: "Overhead lines, wake", objects: power_lines, times_d: 3, effect: check, source: EN 50341-2-4}
  - {name: Doppler beacons (DVOR), objects: doppler_beacons, distance_m: 7000, effect: check, source: Fachagentur Windenergie}
  - {name: Beacons (VOR), objects: beacons, distance_m: 15000, effect: check, source: Fachagentur Windenergie}
  - {name: Radar, objects: radars, distance_m: 5000, effect: check, source: "Fachagentur Windenergie, for weather radar"}
  - {name: Forest, objects: forest, effect: check, assumption: true, source: "Decided case by case: Herzog (2022), section 2.1"}
  - {name: Water protection, objects: water_protection, effect: check, assumption: true, source: Depends on the zone}
  - {name: Protected landscape, objects: protected_landscapes, effect: check, assumption: true, source: No general ban}
  - {name: Monuments, objects: monuments, distance_m: 500, effect: check, assumption: true, source: "Decided case by case: Herzog (2022), section 2.1"}
