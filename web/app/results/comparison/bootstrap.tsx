import { Plot } from "../../ui/plot.ts";
import type { JSX } from "preact";
import { useCallback, useState } from "preact/hooks";
import { leadingTests } from "../../../engine/policy/lead.ts";
import type { BootstrapSummary, TestResult } from "../../../engine/report.ts";
import { formatNumber } from "../../../report/format.ts";
import { wordingFor, type Wording } from "../../../report/label-context.ts";
import { counted } from "../../../report/grammar.ts";
import { DataTable } from "../../ui/data-table.tsx";
import { Segments } from "../../ui/fields.tsx";
import { Figure } from "../../ui/figure.tsx";
import { Fold, Panel } from "../../ui/panel.tsx";
import { axis } from "../../ui/plot-labels.ts";
import type { ResultProps } from "../result-props.ts";

type Bootstrapped = TestResult & { bootstrap: BootstrapSummary; statistic: number };

function binsOf({ histogram: { from, to, counts } }: BootstrapSummary) {
  const edge = (index: number): number => from + ((to - from) * index) / counts.length;
  return counts.map((count, index) => ({ from: edge(index), to: edge(index + 1), count }));
}

/** A bootstrap with an HC rule draws a robust statistic. */
function statisticOf({ method, hc, tail = "two-sided" }: TestResult): string {
  if (method === "wild-centred") return "Centred statistic";
  if (hc === undefined) return "F statistic";
  return tail === "two-sided" ? "Robust Wald statistic" : "Robust t statistic";
}

function histogramPlot(test: Bootstrapped, width: number): Plot.PlotOptions {
  const { bootstrap, statistic } = test;
  const { from, to } = bootstrap.histogram;
  // An observed value far from the draws is shown at the edge, so that the histogram keeps its shape.
  const reach = (to - from) / 2;
  const place = Math.min(Math.max(statistic, from - reach), to + reach);
  const isRight = place > (from + to) / 2;
  const words = `observed ${formatNumber(statistic)}`;
  const label = place === statistic ? words : isRight ? `${words} →` : `← ${words}`;
  return {
    height: 220,
    marginTop: 26,
    marginBottom: 40,
    marginLeft: 48,
    x: { ...axis(statisticOf(test)), ticks: Math.floor(width / 90) },
    y: { label: "Draws", labelArrow: false, ticks: 4 },
    marks: [
      Plot.gridY({ ticks: 4 }),
      Plot.rectY(binsOf(bootstrap), {
        x1: "from",
        x2: "to",
        y: "count",
        fill: "var(--accent)",
        fillOpacity: 0.45,
        insetLeft: 0.5,
      }),
      Plot.ruleY([0]),
      Plot.ruleX([place], { strokeWidth: place === statistic ? 2 : 0 }),
      Plot.text([place], {
        x: place,
        text: () => label,
        frameAnchor: "top",
        textAnchor: isRight ? "end" : "start",
        dx: isRight ? -6 : 6,
        fontWeight: 600,
        stroke: "var(--paper)",
        fill: "currentColor",
      }),
    ],
  };
}

function captionFor(test: Bootstrapped, { pInWords }: Wording): string {
  const { draws, enumerated, ties, tiesExceed, redrawn, histogram } = test.bootstrap;
  const origin = enumerated ? `All ${counted(draws, "pattern")} of signs` : counted(draws, "draw");
  return [
    `${origin}. The p-value is the share that is more extreme than the observed statistic: ${pInWords(test)}.`,
    ties > 0 && `Ties with it, which ${tiesExceed ? "count as more extreme" : "do not count"}: ${ties}.`,
    redrawn > 0 && `Singular resamples drawn again: ${redrawn}.`,
    histogram.outside > 0 && `The plot leaves out ${counted(histogram.outside, "extreme draw")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function Histogram({ test, wording }: { test: Bootstrapped; wording: Wording }): JSX.Element {
  const options = useCallback((width: number) => histogramPlot(test, width), [test]);
  return (
    <Figure
      name="bootstrap"
      title={`${wording.testLabel(test)}: the draws and the observed statistic`}
      description={`Histogram of the draws, with the observed value ${formatNumber(test.statistic)} marked.`}
      caption={captionFor(test, wording)}
      options={options}
      table={
        <DataTable
          label="Histogram of the draws"
          rows={binsOf(test.bootstrap)}
          columns={[
            { header: "Statistic", cell: (bin) => `${formatNumber(bin.from)} to ${formatNumber(bin.to)}` },
            { header: "Draws", numeric: true, cell: (bin) => bin.count },
          ]}
        />
      }
    />
  );
}

export function BootstrapPanel({ analysis: { report }, compact }: ResultProps): JSX.Element | null {
  const [chosen, setChosen] = useState<string>();
  const wording = wordingFor(report);
  const { testLabel } = wording;
  const tests = report.tests.filter((test): test is Bootstrapped => !!test.bootstrap && test.statistic !== null);
  const shown =
    tests.find((test) => testLabel(test) === chosen) ??
    tests.find((test) => test === leadingTests(report).unequalVariances) ??
    tests.find((test) => test.guidance.suited) ??
    tests[0];
  if (!shown) return null;
  const choices = [...new Set(tests.map(testLabel))].map((label) => ({ label, value: label }));
  const content = (
    <>
      {choices.length > 1 && (
        <Segments label="Bootstrap shown" value={testLabel(shown)} choices={choices} onChange={setChosen} />
      )}
      <Histogram test={shown} wording={wording} />
    </>
  );
  return compact ? (
    <Panel title="Bootstrap">{content}</Panel>
  ) : (
    <Fold title="Bootstrap" summary="Histogram of the draws" class="major">
      {content}
    </Fold>
  );
}
