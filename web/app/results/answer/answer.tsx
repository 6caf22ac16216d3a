import type { JSX } from "preact";
import { SOURCES, TESTS } from "../../../engine/catalogue.ts";
import { leadingTests } from "../../../engine/policy/lead.ts";
import { answerInWords, sizesInWords, type Finding } from "../../../report/answer.ts";
import { formatCount } from "../../../report/format.ts";
import { isFewClusters } from "../../../report/report-words.ts";
import { wordingFor } from "../../../report/label-context.ts";
import { counted } from "../../../report/grammar.ts";
import type { TestRequest } from "../../../engine/spec.ts";
import { hasSet, isOrdinary } from "../../../report/effect-words.ts";
import { checkedPart, requestOf } from "../../calculator/analysis.ts";
import type { CalculatorProps } from "../../calculator/view-props.ts";
import { PrintedModel } from "../printed-model.tsx";
import { RunButton } from "../run-button.tsx";
import { Fold } from "../../ui/panel.tsx";
import type { ResultProps } from "../result-props.ts";
import { onDemand } from "../../ui/on-demand.tsx";
import { useIsPrinting } from "../../ui/printing.ts";
import { DoubtButtons, DoubtNote, Notes } from "./doubts.tsx";
import { TextbookLine } from "./textbook-line.tsx";

const AcceptedValues = onDemand(async () => (await import("../comparison/p-value-curve.tsx")).PValueCurve);

const RESTRICTIONS_SHOWN = 4;
const MOST_LISTED = 2000;

/** No line breaks within the p-value at its end. */
function Headline({ text }: { text: string }): JSX.Element {
  const [, start, pValue] = /^(.*?)(p [=<] \S+)?$/s.exec(text)!;
  return (
    <h2>
      {start}
      <span class="unbroken">{pValue}</span>
    </h2>
  );
}

/** A line breaks between restrictions before it breaks within one. */
function Equations({ texts }: { texts: readonly string[] }): JSX.Element {
  return (
    <code class="equations">
      {texts.map((text, place) => (
        <>
          <span>{place < texts.length - 1 ? `${text},` : text}</span>{" "}
        </>
      ))}
    </code>
  );
}

function Restrictions({ restrictions }: { restrictions: string[] }): JSX.Element {
  if (restrictions.length <= RESTRICTIONS_SHOWN) return <Equations texts={restrictions} />;
  return (
    <>
      <Equations texts={[...restrictions.slice(0, 2), "…", restrictions.at(-1)!]} />
      <Fold title={`All ${formatCount(restrictions.length)}`} class="small">
        <Equations texts={restrictions.slice(0, MOST_LISTED)} />
        {restrictions.length > MOST_LISTED && "… The JSON export lists the rest."}
      </Fold>
    </>
  );
}

function ClusterAdvice({ calculator, analysis: { report }, canEdit }: ResultProps): JSX.Element | null {
  const advice = report.notes.find(isFewClusters);
  if (!advice || !report.tests.some((test) => test.weights === "rademacher")) return null;
  function useWebb(): void {
    const requests = report.tests.map(requestOf).map((test): TestRequest => {
      return test.weights === "rademacher" ? { ...test, weights: "webb" } : test;
    });
    calculator.update({ tests: [...new Map(requests.map((test) => [JSON.stringify(test), test])).values()] });
  }
  return (
    <p class="note">
      {advice.message}{" "}
      {canEdit && (
        <button type="button" class="quiet" onClick={useWebb}>
          Use Webb weights
        </button>
      )}
    </p>
  );
}

function Published({ calculator, finding, label }: CalculatorProps & { finding: Finding; label: string }): JSX.Element {
  const { test, verdict, evidence, caution } = finding;
  return (
    <>
      <dt>To cite</dt>
      <dd>
        {label}, a published test:{" "}
        {test.deferred ? (
          <RunButton calculator={calculator} test={test} label={label} />
        ) : (
          `${[verdict.toLowerCase(), evidence].filter(Boolean).join(", ")}${test.pending ? "" : "."}`
        )}{" "}
        <span class="muted">{caution}</span>
      </dd>
    </>
  );
}

/** Why this test leads, what to cite, and what exactly was tested. */
function Grounds({ calculator, analysis: { report, spec } }: ResultProps): JSX.Element {
  const { published, reason } = answerInWords(report);
  const { testLabel } = wordingFor(report);
  const { source, builtFrom } = TESTS[report.lead.unequalVariances];
  const sources = (builtFrom ?? (source ? [source] : [])).map((name) => SOURCES[name]);
  return (
    <dl class="facts">
      {!report.lead.unavailable && (
        <>
          <dt>Why</dt>
          <dd>{reason}</dd>
          <dt>{builtFrom ? "Built from" : "Source"}</dt>
          <dd>{sources.join(" ")}</dd>
        </>
      )}
      {published && <Published calculator={calculator} finding={published} label={testLabel(published.test)} />}
      <dt>Design</dt>
      <dd>
        {sizesInWords(report)}
        {spec.weightBy && `, weighted by ${spec.weightBy}`}
      </dd>
    </dl>
  );
}

export function AnswerPanel(props: ResultProps): JSX.Element {
  const { calculator, analysis, canMend } = props;
  const { report, spec, dataset } = analysis;
  const { designCheck } = calculator;
  const check = designCheck.status.value === "done" ? designCheck.result.value : undefined;
  const { headline, meaning, basis } = answerInWords(report);
  const { warning } = answerInWords(checkedPart(report), check);
  const { effect, decision } = report.verdict;
  const [doubt, ...otherDoubts] = report.doubts;
  const mending = { calculator, canMend, isStale: calculator.isStale.value };
  const isPrinting = useIsPrinting();
  return (
    <section class="answer">
      <div class={doubt && "doubt"}>
        <Headline text={headline} />
        {(meaning || warning) && (
          <p class="answer-meaning">
            {meaning} {warning}
          </p>
        )}
        {doubt && <DoubtButtons {...mending} doubt={doubt} />}
      </div>
      {otherDoubts.map((other) => (
        <DoubtNote {...mending} doubt={other} />
      ))}
      <dl class="facts">
        {(!effect || decision === "none") && (
          <>
            <dt>Hypothesis</dt>
            <dd>
              <Restrictions restrictions={report.restrictions} />
            </dd>
          </>
        )}
        <dt class="print-only">Model</dt>
        <dd class="print-only">
          <PrintedModel spec={spec} dataset={dataset} />; {counted(report.draws, "draw")}, seed {report.seed}
        </dd>
        {basis && (
          <>
            <dt>Test</dt>
            <dd class="basis">{basis}</dd>
          </>
        )}
        <TextbookLine {...props} />
      </dl>
      {effect?.curve && hasSet(effect) && !isOrdinary(effect) && (
        <AcceptedValues
          set={effect}
          method={wordingFor(report).testLabel(leadingTests(report).unequalVariances!)}
          alpha={report.alpha}
        />
      )}
      <ClusterAdvice {...props} />
      <Notes {...mending} notes={report.notes.filter((note) => !isFewClusters(note))} />
      <Fold key={isPrinting} title="Why this test, and what to cite" class="small" open={isPrinting}>
        <Grounds {...props} />
      </Fold>
    </section>
  );
}
