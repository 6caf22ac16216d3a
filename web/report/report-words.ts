// A report with its sentences: each test's guidance, the lead's reasons, and the notes that follow from the results.
import type { Note } from "../common/note.ts";
import { hasRobustLead } from "../engine/policy/lead.ts";
import { verdictOf } from "../engine/policy/verdict.ts";
import { doubtsInWords } from "./doubt-words.ts";
import type { BareReport, HypothesisVerdict, Report } from "../engine/report.ts";
import { formatPercent, testLabel } from "./format.ts";
import { guidanceReason } from "./guidance-words.ts";
import { leadInWords } from "./lead-words.ts";
import { counted, listed } from "./grammar.ts";

/** Below this many clusters, sign flips give too few distinct draws. */
const FEW_CLUSTERS = 12;

export const isFewClusters = ({ code }: Note): boolean => code === "few-clusters";

/** Other weights are no remedy where no bootstrap leads. */
function clusterNotes(report: BareReport): Note[] {
  const { clusters } = report.diagnostics;
  if (
    !clusters ||
    clusters.count >= FEW_CLUSTERS ||
    !hasRobustLead(report.lead) ||
    report.lead.unequalVariances === "jackknife"
  )
    return [];
  const message = `With only ${counted(clusters.count, "cluster")}, sign flips give coarse p-values. Webb weights give finer ones.`;
  return [{ code: "few-clusters", message }];
}

function tieNotes({ tests, errors }: BareReport): Note[] {
  const tied = tests.flatMap(({ bootstrap, ...test }) =>
    bootstrap?.tiesExceed
      ? [`${formatPercent(bootstrap.ties / bootstrap.draws)} for ${testLabel(test, errors.kind)}`]
      : [],
  );
  if (tied.length === 0) return [];
  const message = `Many draws equal the observed statistic: ${listed(tied)}. They count as exceeding it, so the p-value cannot fall below their share.`;
  return [{ code: "many-ties", message }];
}

function verdictInWords(report: BareReport, { doubts, lead }: Pick<Report, "doubts" | "lead">): HypothesisVerdict {
  const { withheld, test, ...verdict } = verdictOf(report);
  if (!withheld) return verdict;
  const reason = {
    doubt: doubts[0]?.message,
    "no-lead": lead.unavailable,
    "not-run": `The leading test, ${lead.unequalVariances}, was not run. Ask for the leading tests.`,
    pending: "The leading test is still running.",
    unsuited: test && `The leading test cannot be trusted here. ${guidanceReason(test, report)}`,
  }[withheld];
  return { ...verdict, reason };
}

export function reportInWords(report: BareReport): Report {
  const shared: Omit<BareReport, "effect"> & Partial<BareReport> = { ...report };
  delete shared.effect; // the verdict carries it
  const lead = leadInWords(report.lead, report);
  const { doubts, notes } = doubtsInWords(report);
  return {
    ...shared,
    tests: report.tests.map((test) => ({
      ...test,
      guidance: { ...test.guidance, reason: guidanceReason(test, report) },
    })),
    lead,
    verdict: verdictInWords(report, { doubts, lead }),
    doubts,
    notes: [...notes, ...clusterNotes(report), ...tieNotes(report)],
  };
}
