// What the core says of a fitted design before any test is run.
import type { Fitted } from "./cache.ts";
import { persistenceOf } from "./doubts/rules.ts";
import type { ErrorKind } from "./error-structure.ts";
import type { Report } from "./report.ts";
import type { Summary } from "./workers/protocol.ts";
import type { Session } from "./workers/session.ts";

type DesignSummary = Omit<
  Report,
  "f" | "tests" | "intervals" | "lead" | "verdict" | "doubts" | "alpha" | "draws" | "seed"
>;

export async function summaryOf(
  session: Session,
  fitted: Fitted,
  kind: ErrorKind,
  alpha: number,
): Promise<DesignSummary> {
  const { diagnostics, ...summary }: Omit<Summary, "leftSide"> & Partial<Summary> = structuredClone(fitted.summary);
  delete summary.leftSide; // the verdict carries it
  const { series } = fitted.evidence;
  const { misspecification, designMeasures: measures, clusters } = diagnostics;
  return {
    ...summary,
    errors: { kind, ...summary.errors },
    diagnostics: {
      ...diagnostics,
      persistence: series && persistenceOf(series),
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
