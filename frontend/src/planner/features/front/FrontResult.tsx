import { useMutation } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { Button, COLOURS, type Column, Failed, format, LineChart, Notice, Table } from "../../../ui";
import { type Schemas, useLayout, useRun, useSite, useSiteChanged } from "../../kit";
import { useEditor } from "../../session/hooks";

type Front = Schemas["Front"];
type Point = Schemas["FrontPoint"];

function columnsOf({ points, currency }: Front): Column<Point>[] {
  const figure = (title: string, unit: string, value: (point: Point) => string): Column<Point> => ({
    title,
    unit,
    cell: (point) => <span className={point.on_front ? undefined : "muted"}>{value(point)}</span>,
  });
  const worth = figure("NPV", `M\u00a0${currency}`, ({ npv }) => format.number(npv && npv / 1e6, 1));
  return [
    {
      title: "Turbines",
      cell: ({ on_front, turbine_count: count }) => (on_front ? count : <span className="muted">{count}, beaten</span>),
    },
    figure("Net", "GWh", (point) => format.number(point.net_aep_gwh, 1)),
    figure("LCOE", `${currency}/MWh`, (point) => format.number(point.lcoe_per_mwh, 2)),
    ...(points.some(({ npv }) => npv != null) ? [worth] : []),
  ];
}

function FrontChart({ front, picked, onPick }: { front: Front; picked?: Point; onPick: (point: Point) => void }) {
  const { points, start_net_aep_gwh: net, start_lcoe_per_mwh: lcoe } = front;
  const groups = [picked ? [picked] : [], points.filter((p) => p.on_front), points.filter((p) => !p.on_front)];
  const [chosen = [], best = [], beaten = []] = groups.map((group) =>
    group.map((point) => [point.net_aep_gwh, point.lcoe_per_mwh] as const),
  );
  const start = net == null || lcoe == null ? [] : [[net, lcoe] as const];
  const series = [
    { name: "Picked", points: chosen, colour: COLOURS.warning, look: "dots", group: groups[0] },
    { name: "Best", points: best, colour: COLOURS.accent, look: "line-dots", group: groups[1] },
    { name: "Beaten", points: beaten, colour: COLOURS.grey, look: "dots", group: groups[2] },
    { name: "Start", points: start, colour: COLOURS.ink, look: "dots", group: undefined },
  ] as const;
  const shown = series.filter((each) => each.points.length);
  return (
    <LineChart
      label="Cost of energy against net yield"
      x="Net yield (GWh)"
      y={`LCOE (${front.currency}/MWh)`}
      height={220}
      series={shown}
      onPick={(seriesIndex, pointIndex) => {
        const point = shown[seriesIndex]?.group?.[pointIndex];
        if (point) onPick(point);
      }}
    />
  );
}

/** The layouts that a run found. The picked one takes the layout's place on the map, and can be saved. */
export function FrontResult({ runId, front }: { runId: string; front: Front }) {
  const { canEdit } = useSite();
  const isOutdated = useSiteChanged(runId);
  const { addLayout } = useLayout();
  const { scene } = useEditor();
  const isOptimising = useRun("optimize").active;
  const [place, setPlace] = useState<number>();
  const picked = place === undefined || isOptimising ? undefined : front.points[place];
  const saving = useMutation({
    mutationFn: ({ turbine_count, net_aep_gwh, turbines }: Point) => {
      const figure = isOutdated ? "" : `, ${format.number(net_aep_gwh, 1)} GWh`;
      return addLayout(format.count(turbine_count, "turbine") + figure, turbines);
    },
    onSuccess: () => setPlace(undefined),
  });
  useEffect(() => {
    if (!picked) return;
    scene.select([]);
    scene.show({ preview: picked.turbines });
    return () => scene.show({ preview: undefined });
  }, [scene, picked]);
  return (
    <>
      {isOutdated && <Notice tone="warning">The site has changed since this search. These figures are old.</Notice>}
      {front.warnings?.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <FrontChart front={front} picked={picked} onPick={(point) => setPlace(front.points.indexOf(point))} />
      <Table
        label="Layouts found"
        columns={columnsOf(front)}
        rows={front.points}
        maxHeight={260}
        onSelect={(_, index) => setPlace(index === place ? undefined : index)}
        isSelected={(_, index) => index === place}
      />
      {picked ? (
        <div className="row">
          <Button variant="primary" busy={saving.isPending} disabled={!canEdit} onClick={() => saving.mutate(picked)}>
            Save as a new layout
          </Button>
          <Button variant="quiet" onClick={() => setPlace(undefined)}>
            Back
          </Button>
        </div>
      ) : (
        <p className="hint">Lower and further right is better. Pick a point or a row to see it on the map.</p>
      )}
      <Failed error={saving.error} />
    </>
  );
}
