import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Coefficient } from "../../../engine/report.ts";
import { formatNumber } from "../../../report/format.ts";
import { DataTable, type TableColumn } from "../../ui/data-table.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Panel } from "../../ui/panel.tsx";
import { useIsPrinting } from "../../ui/printing.ts";
import { IntervalSwitch } from "../regression/interval-switch.tsx";
import type { ResultProps } from "../result-props.ts";

const ROWS_SHOWN = 8;
const FEWEST_FOR_SEARCH = 40;

/** The estimates that the tests used, with classical standard errors. */
export function Coefficients({ calculator, analysis: { report }, canEdit }: ResultProps): JSX.Element {
  const [search, setSearch] = useState("");
  const isPrinting = useIsPrinting();
  const isLong = report.coefficients.length >= FEWEST_FOR_SEARCH;
  const sought = isLong ? search.trim().toLowerCase() : "";

  const columns: TableColumn<Coefficient>[] = [
    { header: "Coefficient", cell: ({ name }) => name },
    { header: "Estimate", numeric: true, cell: ({ estimate }) => formatNumber(estimate) },
    { header: "Standard error", numeric: true, cell: ({ standardError }) => formatNumber(standardError) },
  ];
  if (canEdit)
    columns.push({
      header: <span class="visually-hidden">Intervals</span>,
      numeric: true,
      cell: ({ name }) => <IntervalSwitch calculator={calculator} name={name} />,
    });
  return (
    <Panel title="Coefficients" class="coefficients">
      {isLong && <TextField label="Find a coefficient" value={search} onChange={setSearch} />}
      <DataTable
        label="Coefficients"
        columns={columns}
        rows={report.coefficients.filter(({ name }) => name.toLowerCase().includes(sought))}
        limit={isPrinting ? Infinity : ROWS_SHOWN}
      />
      <p class="caption">
        Least squares, with classical standard errors: they assume independent errors of one variance.
      </p>
    </Panel>
  );
}
