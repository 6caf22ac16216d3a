// Hand-made designs and reports, on which the policy and its words are tested without the core.
import { guidanceFor } from "../../web/engine/policy/guidance.ts";
import { leadOf } from "../../web/engine/policy/lead.ts";
import { resolveTest } from "../../web/engine/methods.ts";
import { reportInWords } from "../../web/report/report-words.ts";

/** By default an easy one: 1,000 independent rows that share one restriction evenly. */
export function designOf({
  n = 1000,
  r = 1,
  m = r + 4,
  kind = "independent",
  lags = 0,
  units = n,
  support,
  ...more
} = {}) {
  const isClustered = kind === "clustered" || kind === "two-way";
  const by = isClustered ? "firm" : kind === "driscoll-kraay" ? "year" : null;
  const heaviest = ["a", "b", "c", "d", "e"].map((label) => ({ label, share: 1 / units }));
  return {
    n,
    m,
    r,
    alpha: 0.05,
    form: "least-squares",
    restrictions: Array.from({ length: r }, (_, at) => `x${at} = 0`),
    errors: { kind, lags, by: by ? [{ name: by, count: units }] : [] },
    diagnostics: {
      regressorRatio: m / n,
      restrictionRatio: r / n,
      leverage: { max: m / n },
      restrictedRSquared: 0.3,
      calhoun: { v: 1 },
      koenker: { pValue: 0.5 },
      clusters: isClustered ? { count: units } : null,
      support: {
        by,
        units,
        effectiveUnits: units,
        restsOnFew: units < 5,
        heaviest,
        testableShare: null,
        testable: true,
        ...support,
      },
      ...more,
    },
  };
}

export const TWO_OF_TWELVE = designOf({
  kind: "clustered",
  units: 12,
  support: {
    effectiveUnits: 2,
    restsOnFew: true,
    heaviest: ["Acme", "Bolt", "Cord"].map((label, at) => ({ label, share: at < 2 ? 0.5 : 0 })),
  },
});

export const ONE_ROW = designOf({
  support: {
    effectiveUnits: 1,
    restsOnFew: true,
    heaviest: [{ label: "444", share: 1 }],
    testableShare: 0,
    testable: false,
  },
});

/** Each method runs in a second, except as `changes` says. */
export const outlooks =
  (changes = {}) =>
  (method) => ({ unavailable: null, seconds: 1, ...changes[method] });

export const CANNOT_RUN = { unavailable: "It is too large." };

export const guidanceOn = (design, request) => guidanceFor(resolveTest(request, design.errors.kind, 0), design);

/** Each result is a request with its `pValue` and any other values. */
export function reportOn(design, results, changes) {
  const tests = results.map(([request, pValue, values]) => {
    const test = {
      ...resolveTest(request, design.errors.kind, 0),
      pValue,
      reject: pValue === null ? null : pValue < 0.05,
      ...values,
    };
    return { ...test, guidance: guidanceFor(test, design) };
  });
  return reportInWords({
    doubts: [],
    effect: null,
    ...design,
    tests,
    intervals: [],
    notes: [],
    lead: leadOf(design, outlooks(changes)),
  });
}
