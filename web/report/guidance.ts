// Which tests suit a design, and why. Nothing here reads a test's p-value.
import type { Note } from "../common/note.ts";
import { TESTS } from "../engine/catalogue.ts";
import type { Guidance, Lead, Report, TestResult } from "../engine/report.ts";
import { formatPercent, formatPValue } from "./format.ts";
import { counted } from "./words.ts";

type Design = Pick<Report, "n" | "m" | "r" | "diagnostics">;
type Judged = Omit<TestResult, "guidance">;
/** The reason that a test does not suit the design, if this rule finds one. */
type Objection = (test: Judged, design: Design, alpha: number) => string | false | undefined;

/** Above this share of the rows, regressors or restrictions count as many. */
export const MANY = 0.1;
/** Below this many clusters, sign flips give too few distinct draws. */
const FEW_CLUSTERS = 12;
const ENOUGH_CLUSTERS = 30;

const ratio = (value: number): string => (value < 0.01 ? value.toPrecision(1) : value.toFixed(2));
/** So many coefficients that the leave-out test has much less power than the wild bootstrap of F. */
const isCrowded = ({ regressorRatio }: Design["diagnostics"]): boolean => regressorRatio > 0.75;
const assumesEqualVariances = ({ method }: Judged): boolean => !["robust", "wild"].includes(TESTS[method].family);

function exactSizeInWords({ exactSize = 0 }: Judged, { diagnostics }: Design, alpha: number): string {
  const rate =
    exactSize > 0.995
      ? "over 99%"
      : exactSize < 0.0005
        ? "under 0.1%"
        : formatPercent(exactSize, exactSize < 0.2 ? 1 : 0);
  const design = `m/n = ${ratio(diagnostics.regressorRatio)} and r/n = ${ratio(diagnostics.restrictionRatio)}`;
  return `With ${design}, this ${formatPercent(alpha)} test rejects a true null ${rate} of the time, even with normal errors.`;
}

const robustObjection: Objection = ({ hc = 3 }, { r, diagnostics: { clusters, leverage, ...ratios } }) => {
  if (clusters) {
    const isFew = clusters.count < ENOUGH_CLUSTERS || r > MANY * clusters.count;
    return (
      isFew &&
      `With ${counted(clusters.count, "cluster")} and ${counted(r, "restriction")}, its approximation is poor: it tends to reject too often.`
    );
  }
  if (r > 1 && ratios.restrictionRatio > MANY / 2) {
    return `With r/n = ${ratio(ratios.restrictionRatio)}, its covariance matrix is too noisy: the size can be far off either way.`;
  }
  const understates = hc < 2 && leverage.max > 0.2;
  return understates && `HC${hc} understates the variance when leverage reaches ${ratio(leverage.max)}.`;
};

const wildObjection: Objection = (test, { diagnostics: { clusters, regressorRatio } }) => {
  if (test.imposeNull === false && regressorRatio > MANY) {
    return `With m/n = ${ratio(regressorRatio)}, draws that do not impose the null give an unreliable size.`;
  }
  if (!clusters || clusters.count >= 6 || test.weights !== "rademacher") return false;
  return `${counted(clusters.count, "cluster")} give only ${2 ** clusters.count} sign patterns. Use Webb weights.`;
};

/** Such a test keeps its size, so its rejections still count. */
const littlePower: Objection = ({ method, hc }, { r, diagnostics: { clusters, regressorRatio, restrictionRatio } }) => {
  if (method === "robust" && hc === 3 && !clusters && regressorRatio > 0.25)
    return `With m/n = ${ratio(regressorRatio)}, HC3 overstates the variance, which costs power.`;
  if (method !== "wild" || r === 1) return false;
  if (clusters)
    return r > clusters.count / 2 && `With ${r} restrictions and ${clusters.count} clusters, it has little power.`;
  return (
    restrictionRatio > MANY &&
    `With r/n = ${ratio(restrictionRatio)}, it keeps its size but has little power: a large p-value says little.`
  );
};

const OBJECTIONS: Objection[] = [
  (test) => test.unavailable,
  (test) => test.ignoresClusters && "It ignores the clusters: it assumes that all rows are independent.",
  (test, design, alpha) =>
    test.exactSize !== undefined &&
    Math.abs(test.exactSize - alpha) > alpha / 2 &&
    exactSizeInWords(test, design, alpha),
  (test, { diagnostics: { calhoun } }) =>
    (test.exactSize !== undefined || test.method === "parametric") &&
    calhoun !== null &&
    calhoun.v < 0.9 &&
    `Heavy tails and uneven leverage spread F wider than it assumes (Calhoun’s v = ${ratio(calhoun.v)}).`,
  (test, { diagnostics: { koenker } }) =>
    assumesEqualVariances(test) &&
    koenker !== null &&
    koenker.pValue < 0.01 &&
    `It assumes equal variances, which Koenker’s test rejects (p = ${formatPValue(koenker.pValue)}).`,
  (test, { r }) =>
    test.method === "calhoun-normal" && r < 30 && `Its normal limit needs far more restrictions than ${r}.`,
  (test) => test.method === "robust-corrected" && "It is known to fail, and is kept for teaching.",
  (test, design, alpha) => test.method === "robust" && robustObjection(test, design, alpha),
  (test, design, alpha) => test.method.startsWith("wild") && wildObjection(test, design, alpha),
  (test, { diagnostics: { regressorRatio } }) =>
    test.method.startsWith("pairs") &&
    regressorRatio > MANY &&
    `With m/n = ${ratio(regressorRatio)}, resampled regressors are nearly collinear, which distorts the draws.`,
  littlePower,
];

function support(test: Judged, design: Design, alpha: number): string {
  if (test.method === "f") return "Exact for normal errors of equal variance.";
  if (test.exactSize !== undefined)
    return `Its size is ${formatPercent(test.exactSize, alpha < 0.01 ? 3 : 1)} here, with normal errors of equal variance.`;
  if (assumesEqualVariances(test)) return "Valid with many regressors and restrictions, if the variances are equal.";
  const allows = design.diagnostics.clusters ? "correlation within clusters" : "unequal variances";
  if (test.method === "wild-f")
    return `Allows for ${allows} and keeps its power, but can reject too often where they are severe.`;
  if (test.method === "leave-out") {
    const { regressorRatio } = design.diagnostics;
    const valid = "Valid with many restrictions and unequal variances at once";
    return isCrowded(design.diagnostics)
      ? `${valid}, though m/n = ${ratio(regressorRatio)} costs it power.`
      : `${valid}.`;
  }
  return `Allows for ${allows}, and the restrictions are few enough for it.`;
}

export function guidanceFor(test: Judged, design: Design & { alpha: number }): Guidance {
  for (const objection of OBJECTIONS) {
    const reason = objection(test, design, design.alpha);
    if (reason) return { suited: false, reason };
  }
  return { suited: true, reason: support(test, design, design.alpha) };
}

/** Whether a rejection by this test is in doubt on this design. */
export const mayOverReject = (test: TestResult, report: Report): boolean =>
  !test.guidance.suited && test.guidance.reason !== littlePower(test, report, report.alpha);

function leadForUnequalVariances(
  { r, diagnostics }: Design,
  canLeaveOut: boolean,
): Pick<Lead, "unequalVariances" | "reason"> {
  const { clusters, restrictionRatio } = diagnostics;
  if (clusters) {
    const groups = counted(clusters.count, "cluster");
    return r < clusters.count
      ? { unequalVariances: "wild", reason: `The rows form ${groups}, so the wild cluster bootstrap leads.` }
      : {
          unequalVariances: "wild-f",
          reason: `${groups} are too few for a robust statistic with r = ${r}, so the wild cluster bootstrap of F leads.`,
        };
  }
  const share = `r/n = ${ratio(restrictionRatio)}`;
  if (restrictionRatio <= MANY) {
    return {
      unequalVariances: "wild",
      reason: `The restrictions are few (${share}), so the wild bootstrap has both its size and its power.`,
    };
  }
  const many = `The restrictions are many (${share}), which leaves the usual wild bootstrap little power`;
  const caution = isCrowded(diagnostics) ? " With so few spare rows it too loses power: see the design check." : "";
  return canLeaveOut
    ? { unequalVariances: "leave-out", reason: `${many}, so the leave-out test leads.${caution}` }
    : {
        unequalVariances: "wild-f",
        reason: `${many}, and the leave-out test cannot be computed here, so the wild bootstrap of F leads.`,
      };
}

export function leadOf(design: Design, canLeaveOut: boolean): Lead {
  return {
    equalVariances: design.n - design.m > 4 ? "calhoun" : "f", // his correction needs five spare rows
    clustered: design.diagnostics.clusters !== null,
    ...leadForUnequalVariances(design, canLeaveOut),
  };
}

export const isFewClusters = ({ code }: Note): boolean => code === "few-clusters";

export function designNotes({ diagnostics: { clusters } }: Design): Note[] {
  if (!clusters || clusters.count >= FEW_CLUSTERS) return [];
  const message = `With only ${counted(clusters.count, "cluster")}, sign flips give coarse p-values. Webb weights give finer ones.`;
  return [{ code: "few-clusters", message }];
}
