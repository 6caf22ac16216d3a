import type { JSX } from "preact";
import { mayOverReject } from "../../../engine/guidance.ts";
import { answerInWords, sizesInWords, type Finding } from "../../../report/answer.ts";
import { formatCount } from "../../../report/format.ts";
import { isFewClusters } from "../../../report/report-words.ts";
import { wordingFor } from "../../../report/label-context.ts";
import { counted } from "../../../report/grammar.ts";
import type { TestRequest } from "../../../engine/spec.ts";
import { textbookF } from "../../../report/statistic-words.ts";
import { checkedPart, requestOf } from "../../calculator/analysis.ts";
import type { CalculatorProps } from "../../calculator/view-props.ts";
import { PrintedModel } from "../printed-model.tsx";
import { RunButton } from "../run-button.tsx";
import { Fold } from "../../ui/panel.tsx";
import type { ResultProps } from "../result-props.ts";

const RESTRICTIONS_SHOWN = 4;
const MOST_LISTED = 2000;

function FindingCard({ finding, label }: { finding: Finding; label: string }): JSX.Element {
  const { condition, test, verdict, evidence, caution } = finding;
  return (
    <div class={mayOverReject(test.guidance) ? "finding doubted" : "finding"}>
      <div class="finding-condition">{condition}</div>
      <div class="finding-result">
        <b>{verdict}</b> <span>{evidence}</span>
      </div>
      <div class="hint">
        {label}
        {caution && `. ${caution}`}
      </div>
    </div>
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

export function AnswerPanel(props: ResultProps): JSX.Element {
  const { calculator, analysis } = props;
  const { report, spec, dataset } = analysis;
  const { designCheck } = calculator;
  const check = designCheck.status.value === "done" ? designCheck.result.value : undefined;
  const { headline, meaning, findings, published, reason } = answerInWords(report);
  const { warning } = answerInWords(checkedPart(report), check);
  const { testLabel } = wordingFor(report);
  return (
    <section class="answer">
      <h2>{headline}</h2>
      <p class="answer-meaning">
        {meaning} {warning}
      </p>
      <div class="findings">
        {findings.map((finding) => (
          <FindingCard finding={finding} label={testLabel(finding.test)} />
        ))}
      </div>
      <dl class="facts">
        <dt>Hypothesis</dt>
        <dd>
          <Restrictions restrictions={report.restrictions} />
        </dd>
        <dt class="print-only">Model</dt>
        <dd class="print-only">
          <PrintedModel spec={spec} dataset={dataset} />; {counted(report.draws, "draw")}, seed {report.seed}
        </dd>
        <dt>Design</dt>
        <dd>
          {sizesInWords(report)}
          {spec.weightBy && `, weighted by ${spec.weightBy}`}
        </dd>
        {report.f && (
          <>
            <dt>Textbook F</dt>
            <dd>
              {textbookF(report)}
              {report.errors.kind !== "independent" && <span class="muted">. It assumes independent rows.</span>}
            </dd>
          </>
        )}
        {published && <Published calculator={calculator} finding={published} label={testLabel(published.test)} />}
        {!report.lead.unavailable && (
          <>
            <dt>Why these</dt>
            <dd>{reason}</dd>
          </>
        )}
      </dl>
      <ClusterAdvice {...props} />
      {report.notes
        .filter((note) => !isFewClusters(note))
        .map((note) => (
          <p class="note">{note.message}</p>
        ))}
    </section>
  );
}
