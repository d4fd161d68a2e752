import { Lock, TriangleAlert } from "lucide-react";
import { useDeferredValue } from "react";
import { type Column, format, Section, Table } from "../../../ui";
import { useEvaluation, useSite } from "../../kit";
import { useTurbineEditing } from "../layout/editing";

export function TurbineTable() {
  return (
    <Section title="Each turbine" folded>
      <Rows />
    </Section>
  );
}

function Rows() {
  const { study } = useSite();
  const { turbines, selection, reveal } = useTurbineEditing();
  const evaluation = useDeferredValue(useEvaluation().data);
  const broken = new Set(evaluation?.violations.flatMap((violation) => violation.turbines));
  const rows = turbines.map((turbine, index) => ({
    ...turbine,
    ...evaluation?.turbines[index],
    heightM: turbine.hub_height_m ?? study.turbine_types[turbine.type ?? ""]?.hub_height_m ?? 0,
  }));
  const coordinate = (value: number) => value.toFixed(study.crs !== "local" && Math.abs(value) <= 360 ? 5 : 0);
  type Row = (typeof rows)[number];
  const type: Column<Row> = { title: "Type", cell: (row) => row.type, sortBy: (row) => row.type ?? "" };
  const columns: Column<Row>[] = [
    {
      title: "Name",
      sortBy: (row) => row.name ?? "",
      cell: (row, index) => (
        <>
          {row.name} {row.existing && <span className="hint">existing </span>}
          {row.locked && <Lock size={12} role="img" aria-label="Locked" />}{" "}
          {broken.has(index) && <TriangleAlert size={12} className="bad" role="img" aria-label="Breaks a rule" />}
        </>
      ),
    },
    ...(Object.keys(study.turbine_types).length > 1 ? [type] : []),
    { title: "x", numeric: true, cell: (row) => coordinate(row.x) },
    { title: "y", numeric: true, cell: (row) => coordinate(row.y) },
    { title: "Hub", unit: "m", cell: (row) => format.number(row.heightM), sortBy: (row) => row.heightM },
    {
      title: "After wakes",
      unit: "GWh",
      cell: (row) => format.number(row.aep_gwh, 2),
      sortBy: (row) => row.aep_gwh ?? 0,
    },
    {
      title: "Wake loss",
      unit: "%",
      cell: (row) => format.number(100 * (row.wake_loss ?? NaN), 1),
      sortBy: (row) => row.wake_loss ?? 0,
    },
  ];
  if (!rows.length) return <p className="muted">This layout has no turbines.</p>;
  return (
    <Table
      label="Turbines"
      {...{ columns, rows }}
      maxHeight={420}
      onSelect={(_, index) => reveal([index])}
      isSelected={(_, index) => selection.includes(index)}
    />
  );
}
