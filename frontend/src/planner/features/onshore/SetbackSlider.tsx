import { useRef, useState } from "react";
import { Await, COLOURS, LineChart, Select, Slider } from "../../../ui";
import { api, ok, useSite } from "../../kit";
import { excludes, setbackM, withSetback } from "./rules";
import { AREA, useArea, useAreaQuestion, useCurve, usePreview, useRules } from "./state";

const LEAST_RANGE_M = 2000;

/** One rule's setback on a slider, above the curve of the area against it. */
export function SetbackSlider() {
  const { site, study, canEdit } = useSite();
  const { rules, save } = useRules();
  const { size } = useAreaQuestion();
  const [picked, setPicked] = useState(0);
  const [slid, setSlid] = useState<number>();
  const movable = [...rules.entries()].filter(([, rule]) => excludes(rule));
  const [index = 0, rule] = movable.find(([place]) => place === picked) ?? movable[0] ?? [];
  const preview = usePreviewing(index);
  // The server knows a rule by its place, so an edit of the list must be saved before it is asked.
  const isSaved = JSON.stringify(study.site.rules) === JSON.stringify(site.study.site.rules);
  if (!rule) return null;
  const metres = setbackM(rule, size);

  async function keep(value: number) {
    setSlid(undefined);
    const isKept =
      rule && canEdit && value !== metres && (await save(rules.with(index, withSetback(rule, size, value))));
    if (!isKept) preview.end();
  }

  const options = movable.map(([place, { name }]) => ({ value: String(place), label: name }));
  return (
    <>
      {options.length > 1 && (
        <Select label="Rule to vary" value={String(index)} options={options} onChange={(place) => setPicked(+place)} />
      )}
      <Slider
        label="Setback"
        unit="m"
        min={0}
        max={Math.max(LEAST_RANGE_M, 200 * Math.ceil(metres / 200))}
        step={10}
        value={metres}
        onInput={(value) => {
          setSlid(value);
          void preview.show(value);
        }}
        onChange={(value) => void keep(value)}
      />
      <Curve index={index} name={rule.name} metres={slid ?? metres} enabled={isSaved} />
    </>
  );
}

/** Asks for one preview at a time, and then for the latest setback, so that a quick drag builds no queue. */
function usePreviewing(rule: number) {
  const { site } = useSite();
  const { type, path } = useAreaQuestion();
  const drag = useRef<{ wanted?: number; isAsking?: boolean }>({});

  async function show(metres: number) {
    const state = drag.current;
    state.wanted = metres;
    if (state.isAsking) return;
    state.isAsking = true;
    let asked: number | undefined;
    while (state.wanted !== asked && drag.current === state) {
      asked = state.wanted;
      const params = { path, query: { type, rule, setback_m: asked } };
      // A failure shows beside the curve, which needs the same data.
      const land = await ok(api.GET(`${AREA}/preview`, { params })).catch(() => undefined);
      if (drag.current === state) usePreview.setState({ siteId: site.id, version: site.version, land });
    }
    state.isAsking = false;
  }

  function end() {
    drag.current = {};
    usePreview.setState({}, true);
  }

  return { show, end };
}

function Curve({ index, name, metres, enabled }: { index: number; name: string; metres: number; enabled: boolean }) {
  const { area, preview } = useArea();
  const now = [metres, preview?.area_ha ?? area?.figures.area_ha ?? 0] as const;
  return (
    <Await query={useCurve(index, enabled)} label="Measuring distances…">
      {({ points }) => (
        <LineChart
          label={`Area against the setback of the rule ${name}`}
          x={`Distance: ${name} (m)`}
          y="Area (ha)"
          fromZero
          height={150}
          series={[
            { name: "Now", points: [now], look: "dots", colour: COLOURS.ink },
            { name: "Area", points: points as [number, number][], look: "area", colour: COLOURS.accent },
          ]}
        />
      )}
    </Await>
  );
}
