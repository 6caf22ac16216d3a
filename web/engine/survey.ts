// What the core says of a fitted design before any test is run.
import type { Fitted } from "./cache.ts";
import { clusterColumns, errorKindOf } from "./error-structure.ts";
import type { Outlook } from "./lead.ts";
import type { Resolved } from "./methods.ts";
import type { Report } from "./report.ts";
import type { Session } from "./session.ts";
import type { Spec, TestMethod } from "./spec.ts";

type DesignSummary = Omit<Report, "f" | "tests" | "intervals" | "lead" | "alpha" | "draws" | "seed">;

export async function summaryOf(session: Session, fitted: Fitted, spec: Spec, alpha: number): Promise<DesignSummary> {
  const { diagnostics, ...summary } = structuredClone(fitted.summary);
  Reflect.deleteProperty(summary, "canLeaveOut");
  const { misspecification, designMeasures: measures, clusters } = diagnostics;
  // The core does not measure the support or the controls' strength yet: every unit counts in full.
  const [by = null] = clusterColumns(spec);
  const units = clusters?.count ?? summary.n;
  return {
    ...summary,
    errors: { kind: errorKindOf(spec), by: by ? [{ name: by, count: units }] : [], lags: spec.errorLags ?? 0 },
    diagnostics: {
      ...diagnostics,
      restrictedRSquared: 0,
      support: { by, units, effectiveUnits: units, heaviest: [], testableShare: null, testable: true },
      misspecification: misspecification && { ...misspecification, gamma0: Array.from(misspecification.gamma0) },
      designMeasures: measures && {
        c: measures.c,
        d: measures.d,
        efRestricted: measures.efRestricted,
        efUnrestricted: measures.efUnrestricted,
        predictedError: await session.call("predictedError", { measures, n: summary.n, alpha }),
      },
      clusters: clusters && { ...clusters, sizes: Array.from(clusters.sizes) },
    },
  };
}

export function outlooksOf(
  _session: Session,
  { summary }: Fitted,
  methods: Resolved<TestMethod>[],
  draws: number,
): Promise<Outlook[]> {
  // The core does not foresee its methods yet.
  const seconds = (summary.n * summary.m * draws) / 1e10;
  const unavailable = (method: TestMethod): string | null =>
    method === "wild-centred" ? "The core does not compute it yet." : null;
  return Promise.resolve(methods.map(({ method }) => ({ unavailable: unavailable(method), seconds })));
}
