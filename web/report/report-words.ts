// A report with its sentences: each test's guidance, the lead's reasons, and the notes that follow from the results.
import type { Note } from "../common/note.ts";
import { canTrustLead } from "../engine/lead.ts";
import type { BareReport, Report } from "../engine/report.ts";
import { formatPercent, testLabel } from "./format.ts";
import { guidanceReason } from "./guidance-words.ts";
import { leadInWords } from "./lead-words.ts";
import { counted, listed } from "./grammar.ts";

/** Below this many clusters, sign flips give too few distinct draws. */
const FEW_CLUSTERS = 12;

export const isFewClusters = ({ code }: Note): boolean => code === "few-clusters";

/** Other weights are no remedy where no robust test can be trusted. */
function clusterNotes(report: BareReport): Note[] {
  const { clusters } = report.diagnostics;
  if (!clusters || clusters.count >= FEW_CLUSTERS || !canTrustLead(report.lead, report)) return [];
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

export function reportInWords(report: BareReport): Report {
  return {
    ...report,
    tests: report.tests.map((test) => ({
      ...test,
      guidance: { ...test.guidance, reason: guidanceReason(test, report) },
    })),
    lead: leadInWords(report.lead, report),
    notes: [...report.notes, ...clusterNotes(report), ...tieNotes(report)],
  };
}
