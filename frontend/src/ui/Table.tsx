import { type ReactNode, useState } from "react";
import { Button } from "./Button";
import { number } from "./format";

export interface Column<Row> {
  title: string;
  unit?: string;
  cell: (row: Row, index: number) => ReactNode;
  /** Aligned right. A column with a unit always is. */
  numeric?: boolean;
  /** Makes the column sortable. */
  sortBy?: (row: Row) => number | string;
}

interface TableProps<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  onSelect?: (row: Row, index: number) => void;
  isSelected?: (row: Row, index: number) => boolean;
  maxHeight?: number;
}

const PAGE_ROWS = 100;

function compare(first: number | string, second: number | string): number {
  if (typeof first === "number" && typeof second === "number") return first - second;
  return String(first).localeCompare(String(second), "en", { numeric: true });
}

export function Table<Row>({ label, columns, rows, onSelect, isSelected, maxHeight }: TableProps<Row>) {
  const [order, setOrder] = useState<{ column: number; sign: number }>();
  const [limit, setLimit] = useState(PAGE_ROWS);
  const entries = [...rows.entries()];
  const sortBy = order && columns[order.column]?.sortBy;
  if (sortBy) entries.sort(([, first], [, second]) => order.sign * compare(sortBy(first), sortBy(second)));
  const align = (column: Column<Row>) => (column.numeric || column.unit ? "number" : undefined);

  function heading(column: Column<Row>, place: number) {
    const sign = order?.column === place ? order.sign : 0;
    const text = column.unit ? `${column.title} (${column.unit})` : column.title;
    if (!text) return <td key={place} />;
    const sorted = sign ? (sign > 0 ? "ascending" : "descending") : undefined;
    return (
      <th key={place} scope="col" className={align(column)} aria-sort={sorted}>
        {column.sortBy ? (
          <button type="button" onClick={() => setOrder({ column: place, sign: -sign || 1 })}>
            {text}
            {sign !== 0 && (sign > 0 ? "\u00a0↑" : "\u00a0↓")}
          </button>
        ) : (
          text
        )}
      </th>
    );
  }

  return (
    <div className="table-frame" style={{ maxHeight }} role="group" aria-label={label} tabIndex={0}>
      <table className="table" aria-label={label}>
        <thead>
          <tr>{columns.map(heading)}</tr>
        </thead>
        <tbody>
          {entries.slice(0, limit).map(([index, row]) => (
            <tr
              key={index}
              tabIndex={onSelect && 0}
              aria-current={isSelected?.(row, index)}
              onClick={() => onSelect?.(row, index)}
              onKeyDown={({ key, target, currentTarget }) =>
                key === "Enter" && target === currentTarget && onSelect?.(row, index)
              }
            >
              {columns.map((column, place) => (
                <td key={place} className={align(column)}>
                  {column.cell(row, index)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <Button variant="quiet" onClick={() => setLimit(Infinity)}>
          Show all {number(rows.length)}
        </Button>
      )}
    </div>
  );
}
