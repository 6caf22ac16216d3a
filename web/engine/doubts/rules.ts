// Which evidence raises a doubt, and what would mend it. The methods page of the manual gives the reasons.
import { errorKindOf } from "../error-structure.ts";
import type { ModelInput } from "../workers/protocol.ts";
import type { Report } from "../report.ts";
import type { Session } from "../workers/session.ts";
import type { Spec } from "../spec.ts";
import { DOUBT_CODES, type BareDoubt, type DoubtCode, type Evidence } from "./doubt.ts";
import { staggeredRemedy } from "./staggered-remedy.ts";

type Asked = Omit<Spec, "hypothesis">;
type Series = NonNullable<Evidence["series"]>;
type Finding = Partial<Pick<BareDoubt, "remedy" | "status" | "term">> | false;

const FEWEST_UNITS = 5;
const FEWEST_PERIODS_FOR_LAGS = 30;
const NOTABLE_PERSISTENCE = 0.1;
/** Of the correlation that is left half a stretch apart. */
const MOST_LEFT = 0.2;
export const STRONG_FIRST_STAGE = 23;

export const persistenceOf = ({ ofResiduals, ofTested }: Series): number =>
  Math.max(0, ofResiduals) * Math.max(0, ofTested);

/** Stock and Watson's rule. */
const usualLags = (periods: number): number => Math.ceil(0.75 * Math.cbrt(periods));

function lagOrder({ lagsAgainst }: Evidence): Finding {
  if (!lagsAgainst) return false;
  const { unit, time } = lagsAgainst;
  return unit || time ? { remedy: { panel: { ...(unit && { unit }), ...(time && { time }) } } } : {};
}

function panelNotClustered({ panel }: Evidence, spec: Asked): Finding {
  if (!panel || panel.units < FEWEST_UNITS || panel.sharesCluster) return false;
  const hasLags = spec.errorLags !== undefined;
  if (hasLags && panel.periods >= FEWEST_PERIODS_FOR_LAGS) return false;
  if (!panel.testable) return { status: "beyond-remedy" };
  return { remedy: { clusterBy: panel.unit, ...(hasLags && { errorLags: undefined }) } };
}

function groupedRows(evidence: Evidence, spec: Asked): Finding {
  const panel = panelNotClustered(evidence, spec);
  return evidence.groups !== null && !(panel && panel.remedy) && { remedy: { clusterBy: evidence.groups.column } };
}

/** Rows in no order of time must show a correlation that chance would rarely give. */
function showsTime(series: Series, spec: Asked): boolean {
  return series.isInOrder || spec.panel?.time !== undefined || series.ofResiduals > 2.5 / Math.sqrt(series.periods);
}

function persistent({ series, panel }: Evidence, spec: Asked): Finding {
  if (!series || !showsTime(series, spec) || (panel && series.periods < FEWEST_PERIODS_FOR_LAGS)) return false;
  return persistenceOf(series) ** (series.periods / (2 * series.stretches)) >= MOST_LEFT && {};
}

function serialRows({ series, panel }: Evidence, spec: Asked): Finding {
  if (!series || errorKindOf(spec) !== "independent" || persistenceOf(series) <= NOTABLE_PERSISTENCE) return false;
  if (!showsTime(series, spec) || (panel && series.periods < FEWEST_PERIODS_FOR_LAGS)) return false;
  const errorLags = usualLags(series.periods);
  if (series.isInOrder || spec.panel?.time !== undefined) return { remedy: { errorLags } };
  return series.time ? { remedy: { errorLags, panel: { ...(panel && { unit: panel.unit }), time: series.time } } } : {};
}

/** The session is about the fitted model. `restrictions` are those of its hypothesis, if there is one. */
export async function doubtsFrom(
  session: Session,
  { evidence, input }: { evidence: Evidence; input: ModelInput },
  spec: Asked,
  restrictions?: Report["restrictionMatrix"],
): Promise<BareDoubt[]> {
  const { staggered, panel, weakest } = evidence;
  const outline = staggered && (await session.call("outline", { ...input, hypothesis: "" }));
  const findings: Record<DoubtCode, Finding> = {
    "lag-order": lagOrder(evidence),
    staggered: outline !== null && {
      term: outline.terms[staggered!.term]!.name,
      remedy: staggeredRemedy(staggered!, panel!, outline, spec, input, restrictions),
    },
    "panel-not-clustered": panelNotClustered(evidence, spec),
    "grouped-rows": groupedRows(evidence, spec),
    persistent: persistent(evidence, spec),
    "serial-rows": serialRows(evidence, spec),
    "weak-instruments": weakest !== null && weakest.effectiveF < STRONG_FIRST_STAGE && {},
  };
  return DOUBT_CODES.flatMap((code) => {
    const found = findings[code];
    return found ? [{ code, evidence, status: spec.dismiss?.includes(code) ? "dismissed" : "stands", ...found }] : [];
  });
}
