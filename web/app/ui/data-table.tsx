import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

export interface TableColumn<Row> {
  header: ComponentChildren;
  cell: (row: Row) => ComponentChildren;
  numeric?: boolean;
}

interface DataTableProps<Row> {
  label: string;
  /** The first column names its row. */
  columns: readonly TableColumn<Row>[];
  rows: readonly Row[];
  rowClass?: (row: Row) => string | undefined;
  /** A heading over each run of rows that share it. */
  group?: (row: Row) => string;
  /** A remark across the whole width, under its row. */
  remark?: (row: Row) => ComponentChildren;
  /** What stands across the whole width in place of a row's cells, if anything does. */
  whole?: (row: Row) => ComponentChildren;
  /** How many rows show before "Show more". */
  limit?: number;
}

const MORE_ROWS = 500;

export function DataTable<Row>(props: DataTableProps<Row>): JSX.Element {
  const { label, columns, rows, rowClass, group, remark, whole, limit = 100 } = props;
  const [extra, setExtra] = useState(0);
  const shown = rows.slice(0, limit + extra);
  const left = rows.length - shown.length;
  const align = (column: TableColumn<Row>): string | undefined => (column.numeric ? "numeric" : undefined);
  const spanning = (kind: string, content: ComponentChildren): ComponentChildren =>
    content && (
      <tr class={kind}>
        <td colSpan={columns.length}>
          <div>{content}</div>
        </td>
      </tr>
    );
  return (
    <>
      <div class="table-scroll" tabIndex={0} role="group" aria-label={label}>
        <table aria-label={label}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th scope="col" class={align(column)}>
                  {column.header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, index) => (
              <>
                {group && (index === 0 || group(row) !== group(shown[index - 1]!)) && spanning("group", group(row))}
                {spanning("whole", whole?.(row)) || (
                  <tr class={rowClass?.(row)}>
                    {columns.map((column, place) =>
                      place === 0 ? (
                        <th scope="row" class={align(column)}>
                          {column.cell(row)}
                        </th>
                      ) : (
                        <td class={align(column)}>{column.cell(row)}</td>
                      ),
                    )}
                  </tr>
                )}
                {spanning("remark", remark?.(row))}
              </>
            ))}
          </tbody>
        </table>
      </div>
      {left > 0 && (
        <button type="button" class="quiet more" onClick={() => setExtra(extra + MORE_ROWS)}>
          {left > MORE_ROWS ? `Show ${MORE_ROWS} more of ${left}` : `Show the other ${left}`}
        </button>
      )}
    </>
  );
}
