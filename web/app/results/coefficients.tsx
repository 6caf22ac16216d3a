import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Coefficient } from "../../engine/report.ts";
import { formatNumber } from "../../report/format.ts";
import { DataTable, type TableColumn } from "../ui/data-table.tsx";
import { TextField } from "../ui/fields.tsx";
import { Panel } from "../ui/panel.tsx";
import type { ResultProps } from "./result-props.ts";

const ROWS_SHOWN = 8;
const FEWEST_FOR_SEARCH = 40;
const USUAL_INTERVALS = ["classical", "robust", "wild-inversion"] as const;

function useIsPrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    addEventListener("beforeprint", () => setPrinting(true), listeners);
    addEventListener("afterprint", () => setPrinting(false), listeners);
    return () => listeners.abort();
  }, []);
  return isPrinting;
}

export function Coefficients({ calculator, analysis: { report }, canEdit }: ResultProps): JSX.Element {
  const [search, setSearch] = useState("");
  const isPrinting = useIsPrinting();
  const { intervals = [] } = calculator.spec.value;
  const isLong = report.coefficients.length >= FEWEST_FOR_SEARCH;
  const sought = isLong ? search.trim().toLowerCase() : "";

  function intervalSwitch({ name }: Coefficient): JSX.Element {
    const others = intervals.filter((interval) => interval.of !== name);
    const isOn = others.length < intervals.length;
    const added = isOn ? [] : USUAL_INTERVALS.map((method) => ({ of: name, method }));
    const toggle = (): void => calculator.update({ intervals: [...others, ...added] });
    return (
      <button type="button" class="chip" aria-pressed={isOn} aria-label={`Intervals for ${name}`} onClick={toggle}>
        intervals
      </button>
    );
  }

  const columns: TableColumn<Coefficient>[] = [
    { header: "Coefficient", cell: ({ name }) => name },
    { header: "Estimate", numeric: true, cell: ({ estimate }) => formatNumber(estimate) },
    { header: "Standard error", numeric: true, cell: ({ standardError }) => formatNumber(standardError) },
  ];
  if (canEdit)
    columns.push({ header: <span class="visually-hidden">Intervals</span>, numeric: true, cell: intervalSwitch });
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
