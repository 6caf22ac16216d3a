import type { JSX } from "preact";
import { answerInWords, sizesInWords, type Finding } from "../../report/answer.ts";
import { isFewClusters } from "../../report/report-words.ts";
import { wordingFor } from "../../report/wording.ts";
import { counted } from "../../report/words.ts";
import { Fold } from "../ui/panel.tsx";
import type { ResultProps } from "./result-props.ts";

const RESTRICTIONS_SHOWN = 4;

function FindingCard({ finding, label }: { finding: Finding; label: string }): JSX.Element {
  const { condition, verdict, evidence, caution } = finding;
  return (
    <div class="finding">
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

function Restrictions({ restrictions }: { restrictions: string[] }): JSX.Element {
  if (restrictions.length <= RESTRICTIONS_SHOWN) return <code>{restrictions.join(",  ")}</code>;
  return (
    <>
      <code>{[...restrictions.slice(0, 2), "…", restrictions.at(-1)].join(",  ")}</code>
      <Fold title={`All ${restrictions.length}`} class="small">
        <code>{restrictions.join(",  ")}</code>
      </Fold>
    </>
  );
}

function ClusterAdvice({ calculator, analysis: { report, spec }, canEdit }: ResultProps): JSX.Element | null {
  const advice = report.notes.find(isFewClusters);
  if (!advice || !report.tests.some((test) => test.weights === "rademacher")) return null;
  const useWebb = (): void =>
    calculator.update({
      tests: spec.tests!.map((test, index) => {
        const { method, weights } = report.tests[index]!;
        return weights === "rademacher" ? { ...(typeof test === "string" ? {} : test), method, weights: "webb" } : test;
      }),
    });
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

export function AnswerPanel(props: ResultProps): JSX.Element {
  const { report, spec, dataset } = props.analysis;
  const { headline, meaning, findings, reason, warning } = answerInWords(report);
  return (
    <section class="answer">
      <h2>{headline}</h2>
      <p class="answer-meaning">
        {meaning} {warning}
      </p>
      <div class="findings">
        {findings.map((finding) => (
          <FindingCard finding={finding} label={wordingFor(report).testLabel(finding.test)} />
        ))}
      </div>
      <dl class="facts">
        <dt>Hypothesis</dt>
        <dd>
          <Restrictions restrictions={report.restrictions} />
        </dd>
        <dt class="print-only">Model</dt>
        <dd class="print-only">
          <code>{spec.model}</code>, on {dataset.name}; {counted(report.draws, "draw")}, seed {report.seed}
        </dd>
        <dt>Design</dt>
        <dd>
          {sizesInWords(report)}
          {spec.weightBy && `, weighted by ${spec.weightBy}`}
        </dd>
        <dt>Why these</dt>
        <dd>{reason}</dd>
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
