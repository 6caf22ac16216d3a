import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Regression, RegressionCoefficient, RegressionTerm } from "../../../engine/regression-result.ts";
import { formatCount, formatInterval, formatNumber, formatPercent, formatPValue } from "../../../report/format.ts";
import { counted } from "../../../report/grammar.ts";
import type { Calculator } from "../../calculator/calculator.ts";
import { levelOf } from "../../calculator/formula.ts";
import { DataTable, type TableColumn } from "../../ui/data-table.tsx";
import { Checkbox, TextField } from "../../ui/fields.tsx";
import { useIsPrinting } from "../../ui/printing.ts";
import { checkColumns, checkInWords, isMarked, JackknifeButton, ownCaution, sharedCautions } from "./check-columns.tsx";
import { IntervalSwitch } from "./interval-switch.tsx";
import { linesOf, PAGE_SIZE, type Line } from "./coefficient-rows.ts";

const LINES_SHOWN = 12;
const FEWEST_FOR_SEARCH = 40;
/** On paper nothing can be unfolded, so factors up to this size are printed whole. */
const MOST_PRINTED = 200;

interface FactorLineProps {
  term: RegressionTerm;
  /** Undefined while it is folded. */
  page: number | undefined;
  onChange: (page: number | undefined) => void;
}

function FactorLine({ term: { name, count }, page, onChange }: FactorLineProps): JSX.Element {
  const [from, to] = [(page ?? 0) * PAGE_SIZE, Math.min(((page ?? 0) + 1) * PAGE_SIZE, count)];
  const turn = (text: string, step: number, disabled: boolean): JSX.Element => (
    <button
      type="button"
      class="quiet"
      aria-label={`${text} page of ${name}`}
      disabled={disabled}
      onClick={() => onChange(page! + step)}
    >
      {text}
    </button>
  );
  return (
    <>
      <button
        type="button"
        class="quiet opener"
        aria-expanded={page !== undefined}
        onClick={() => onChange(page === undefined ? 0 : undefined)}
      >
        {name}: {counted(count, "coefficient")}
      </button>
      <span class="print-only">
        {name}: {counted(count, "coefficient")}
      </span>
      {page !== undefined && count > PAGE_SIZE && (
        <span class="pages no-print">
          {turn("Previous", -1, page === 0)}
          <span class="hint">
            {formatCount(from + 1)} to {formatCount(to)}
          </span>
          {turn("Next", 1, to === count)}
        </span>
      )}
    </>
  );
}

interface CoefficientTableProps {
  calculator: Calculator;
  regression: Regression;
  /** The kind of standard errors, for their column's heading. */
  errors: string;
  offersIntervals: boolean;
  canMend: boolean;
}

export function CoefficientTable({
  calculator,
  regression,
  errors,
  offersIntervals,
  canMend,
}: CoefficientTableProps): JSX.Element {
  const { coefficients, alpha } = regression;
  const [search, setSearch] = useState("");
  const [pages, setPages] = useState(new Map<string, number | undefined>());
  const [showsCheck, setShowsCheck] = useState(false);
  const isPrinting = useIsPrinting();
  const isLong = coefficients.length >= FEWEST_FOR_SEARCH;
  const sought = isLong ? search.trim().toLowerCase() : "";

  function pageOf({ name, count }: RegressionTerm): number | undefined {
    const page = pages.get(name);
    return page && Math.min(page, Math.floor((count - 1) / PAGE_SIZE));
  }
  function shownOf(term: RegressionTerm): [number, number] {
    if (isPrinting && term.count <= MOST_PRINTED) return [0, term.count];
    const page = pageOf(term);
    return page === undefined ? [0, 0] : [page * PAGE_SIZE, (page + 1) * PAGE_SIZE];
  }
  const found = useMemo(
    () =>
      (sought ? coefficients.filter(({ name }) => name.toLowerCase().includes(sought)) : []).map((estimate) => ({
        estimate,
      })),
    [coefficients, sought],
  );
  const lines: Line[] = sought ? found : linesOf(regression, shownOf);
  const opened = lines.filter((line) => line.estimate && line.isInFold).length;
  // A few lines more cost less room than the button that would hide them.
  const limit = isPrinting || lines.length - opened <= 1.5 * LINES_SHOWN ? Infinity : LINES_SHOWN + opened;

  const figure = (
    header: TableColumn<Line>["header"],
    cell: (estimate: RegressionCoefficient) => string | JSX.Element,
  ) => ({
    header,
    numeric: true,
    cell: (line: Line) => cell(line.estimate!),
  });
  const verdict = (header: string, cell: (estimate: RegressionCoefficient) => string): TableColumn<Line> =>
    figure(header, (estimate) => (estimate.arbitrary ? "" : cell(estimate)));
  function name(line: Line): JSX.Element {
    const label = !line.event && calculator.labelOf(line.estimate!.name);
    return (
      <>
        {line.event ? levelOf(line.estimate.name).replace("-", "−") : line.estimate!.name}
        {isMarked(line.estimate!) && <sup> †</sup>}
        {label && " "}
        {label && <span class="hint column-label">{label}</span>}
      </>
    );
  }
  const columns: TableColumn<Line>[] = [
    { header: "Coefficient", cell: name },
    figure("Estimate", ({ estimate }) => formatNumber(estimate)),
    figure(
      <>
        Standard error <span class="hint heading-kind">{errors}</span>
      </>,
      ({ standardError }) => formatNumber(standardError),
    ),
    verdict("t", ({ statistic }) => formatNumber(statistic, 3)),
    ...(regression.standardErrors.reference === "satterthwaite"
      ? [verdict("Degrees", ({ degrees }) => formatNumber(degrees, 3))]
      : []),
    verdict("p-value", ({ pValue }) => formatPValue(pValue, alpha)),
    verdict(`${formatPercent(1 - alpha)} interval`, formatInterval),
    ...(showsCheck ? checkColumns(regression) : []),
  ];
  if (offersIntervals) {
    const header = <span class="visually-hidden">Other intervals</span>;
    columns.push(
      figure(header, ({ name }) => <IntervalSwitch {...{ calculator, name }} instruments={regression.instruments} />),
    );
  }
  return (
    <>
      {isLong && <TextField label="Find a coefficient" layout="inline" value={search} onChange={setSearch} />}
      <DataTable
        label="Coefficients"
        columns={columns}
        rows={lines}
        limit={limit}
        group={({ event }) => (event ? `${event.name}, by time since the event` : "")}
        rowClass={({ event }) => event && "event-time"}
        remark={ownCaution}
        whole={(line) =>
          !line.estimate && (
            <FactorLine
              term={line.factor}
              page={pageOf(line.factor)}
              onChange={(page) => setPages(new Map(pages).set(line.factor.name, page))}
            />
          )
        }
      />
      {sharedCautions(lines).map((reason) => (
        <p class="caption">† {reason}</p>
      ))}
      {coefficients.some(({ check }) => check) && (
        <div class="actions table-foot no-print">
          <Checkbox label="Show every row’s check" checked={showsCheck} onChange={setShowsCheck} />
          {canMend && <JackknifeButton calculator={calculator} regression={regression} />}
        </div>
      )}
      {showsCheck && <p class="caption">{checkInWords(regression)}</p>}
    </>
  );
}
