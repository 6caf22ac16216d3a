// The answer as the terminal shows it: the page's words, above the table of tests.
import { missingLeads } from "../engine/policy/lead.ts";
import type { DesignCheck } from "../engine/experiment.ts";
import type { Report } from "../engine/report.ts";
import { answerInWords, type Finding } from "../report/answer.ts";
import { isWithheld } from "../report/cautions.ts";
import { ignoredDependence } from "../report/error-words.ts";
import { wrapped } from "../report/export/text-table.ts";
import { testLabel } from "../report/format.ts";
import { textbookF } from "../report/statistic-words.ts";
import { listed } from "../report/grammar.ts";

function findingLines({ condition, test, verdict, evidence, caution }: Finding, report: Report): string[] {
  const result = [verdict.toLowerCase(), evidence].filter(Boolean).join(", ");
  return [
    wrapped(`${condition}: ${result}, by ${testLabel(test, report.errors.kind)}.`, 2),
    ...(caution ? [wrapped(caution, 4)] : []),
  ];
}

function absentLeads(report: Report): string {
  const labels = missingLeads(report.lead, report.tests, report).map((test) => testLabel(test, report.errors.kind));
  return labels.length > 0 ? `Add --leading to run ${listed(labels)}.` : "";
}

/** `doubts` are the texts of those that stand. They take the place of the headline's explanation. */
export function answerText(report: Report, doubts: string[], check?: DesignCheck): string {
  const { headline, meaning, basis, findings, published, reason, warning = "" } = answerInWords(report, check);
  const withheld = isWithheld(report);
  const lines = doubts.length > 0 ? [`No verdict. ${headline}`] : withheld || basis ? [headline, meaning] : [];
  const ignoring = report.errors.kind === "independent" ? "" : `, which ignores ${ignoredDependence(report.errors)},`;
  const paragraphs = [
    [...lines, basis]
      .filter(Boolean)
      .map((line) => wrapped(line))
      .join("\n"),
    ...doubts.map((text) => text.trimEnd()),
    (withheld ? [] : [...findings, ...(published ? [published] : [])])
      .flatMap((finding) => findingLines(finding, report))
      .join("\n"),
    wrapped([warning, report.lead.unavailable ? "" : reason, absentLeads(report)].filter(Boolean).join(" ")),
    report.f ? wrapped(`The textbook test${ignoring} gives ${textbookF(report)}.`) : "",
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/** Why each test that the table marks is not suited. Tests with one objection share a line. */
export function objections({ tests, errors }: Report): string[] {
  const byReason = new Map<string, string[]>();
  for (const test of tests.filter(({ guidance, unavailable }) => !guidance.suited && !unavailable)) {
    const { reason } = test.guidance;
    byReason.set(reason, [...(byReason.get(reason) ?? []), testLabel(test, errors.kind)]);
  }
  return [...byReason].map(([reason, labels]) => `† ${labels.join(", ")}: ${reason}`);
}
