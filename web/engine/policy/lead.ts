// Which tests lead the answer. It follows from the design and from what can be computed, never from a p-value.
import { TESTS } from "../catalogue.ts";
import { hasClusters, isSerial } from "../error-structure.ts";
import {
  carriers,
  guidanceFor,
  hasSpareInstruments,
  inStretches,
  hasFewRestrictions,
  mayOverReject,
  restsOnFew,
  signsAreCoarse,
} from "./guidance.ts";
import { resolveTest, type Resolved } from "../methods.ts";
import type { Outlook } from "../workers/protocol.ts";
import type { BareLead, BareTest, TestedModel, LeadGround } from "../report.ts";
import type { MethodOptions, TestMethod } from "../spec.ts";

type Outlooks = (method: TestMethod) => Outlook;

const CANDIDATES: readonly TestMethod[] = [
  "calhoun",
  "robust",
  "jackknife",
  "centred-score",
  "leave-out",
  "wild",
  "wild-centred",
];

const SHORT_SECONDS = 2;
const FEWEST_CLUSTERS_FOR_DRAWS = 8;
/** With more effective units than this, the bootstrap and the jackknife agree. */
const AMPLE_UNITS = 1000;
const LONG_SECONDS = 10;

/** With more than two restrictions both bootstraps are sound, so a long wait for the usual one decides. */
function centredIsMuchFaster({ r }: TestedModel, outlookOf: Outlooks): boolean {
  const [usual, centred] = [outlookOf("wild"), outlookOf("wild-centred")];
  const bothRun = usual.unavailable === null && centred.unavailable === null;
  return r > 2 && bothRun && usual.seconds > Math.max(LONG_SECONDS, 10 * centred.seconds);
}

/** The first choice, and then any that stand in where it cannot be computed. */
function choicesFor(
  design: TestedModel,
  outlookOf: Outlooks,
): { ground: LeadGround; methods: [TestMethod, ...TestMethod[]] } {
  const { kind } = design.errors;
  const isLone = design.r === 1;
  if (hasSpareInstruments(design)) return { ground: "several-instruments", methods: ["centred-score"] };
  if (design.form === "wald") {
    const isSound = !isSerial(kind) && !mayOverReject(guidanceFor(withOptions("robust", design), design));
    return { ground: "wald", methods: isLone && !isSound ? ["jackknife"] : ["robust"] };
  }
  if (design.diagnostics.leverage.max === null) return { ground: "no-leverages", methods: ["robust"] };
  if (isSerial(kind)) return { ground: "serial", methods: isLone ? ["jackknife"] : ["wild-centred", "wild"] };
  if (isLone && restsOnFew(design)) return { ground: "few-carriers", methods: ["jackknife"] };
  if (isLone && hasClusters(kind) && carriers(design) < FEWEST_CLUSTERS_FOR_DRAWS)
    return { ground: "few-carriers", methods: ["jackknife", "wild"] };
  if (isLone && carriers(design) > AMPLE_UNITS && outlookOf("wild").seconds > SHORT_SECONDS)
    return { ground: "large-sample", methods: ["jackknife", "wild"] };
  if (kind === "two-way") return { ground: "two-way", methods: ["wild", "robust"] };
  if (!hasFewRestrictions(design)) return { ground: "many-restrictions", methods: ["wild-centred", "wild"] };
  if (centredIsMuchFaster(design, outlookOf)) return { ground: "much-faster", methods: ["wild-centred"] };
  return { ground: "few-restrictions", methods: ["wild", "wild-centred"] };
}

function optionsFor(method: TestMethod, design: TestedModel): MethodOptions | undefined {
  const { stretches, leverage } = design.diagnostics;
  const options: MethodOptions = {
    // Webb's six weights help where signs are coarse, unless the clusters are too few for any weights.
    ...(TESTS[method].options.weights && signsAreCoarse(design) && !restsOnFew(design) && { weights: "webb" }),
    ...(stretches && TESTS[method].takesBlocks && { blocks: stretches.units }),
    ...((design.form === "wald" || leverage.max === null) && method === "robust" && { hc: 1 }),
  };
  return Object.keys(options).length > 0 ? options : undefined;
}

const withOptions = (method: TestMethod, design: TestedModel): Resolved<TestMethod> =>
  resolveTest({ method, ...optionsFor(method, design) }, design.errors.kind, 0);

/** The tests whose outlooks `leadOf` may ask for. */
export const leadCandidates = (design: TestedModel): Resolved<TestMethod>[] =>
  CANDIDATES.map((method) => withOptions(method, design));

/** A suited and quick one if there is any, or else one that at least keeps its size. */
function publishedTest(design: TestedModel, outlookOf: Outlooks): TestMethod | undefined {
  const judged = (["leave-out", "wild"] as const)
    .filter((method) => outlookOf(method).unavailable === null)
    .map((method) => {
      return {
        method,
        guidance: guidanceFor(withOptions(method, design), design),
        isQuick: outlookOf(method).seconds <= LONG_SECONDS,
      };
    })
    .filter(({ guidance }) => !mayOverReject(guidance));
  return (judged.find(({ guidance, isQuick }) => guidance.suited && isQuick) ?? judged.at(-1))?.method;
}

export function leadOf(design: TestedModel, outlookOf: Outlooks): BareLead {
  const { ground, methods } = choicesFor(design, outlookOf);
  const [first] = methods;
  const canCorrect = design.diagnostics.calhoun !== null && outlookOf("calhoun").unavailable === null;
  const always = { equalVariances: canCorrect ? "calhoun" : "f", clustered: hasClusters(design.errors.kind) } as const;
  if (!inStretches(design).diagnostics.support.testable)
    return { ...always, unequalVariances: first, ground: "untestable" };
  if (design.r > 1 && restsOnFew(design)) return { ...always, unequalVariances: first, ground: "too-few-carriers" };

  const obstacle = outlookOf(first).unavailable;
  const method = methods.find((candidate) => outlookOf(candidate).unavailable === null);
  if (!method) return { ...always, unequalVariances: first, ground: "none-can-run", obstacle: obstacle! };
  const options = optionsFor(method, design);
  const published = TESTS[method].builtFrom && publishedTest(design, outlookOf);
  return {
    ...always,
    unequalVariances: method,
    ...(options && { options }),
    ...(published && { published }),
    ...(obstacle === null ? { ground } : { ground: "second-choice", obstacle }),
  };
}

export const hasRobustLead = ({ ground }: BareLead): boolean =>
  ground !== "untestable" && ground !== "too-few-carriers" && ground !== "none-can-run";

/** The results that speak for the lead. Of several with one method, the first that keeps its size does. */
export function leadingTests<Test extends BareTest>({
  lead,
  tests,
}: {
  lead: BareLead;
  tests: readonly Test[];
}): {
  equalVariances?: Test;
  unequalVariances?: Test;
  published?: Test;
} {
  const find = (method?: TestMethod): Test | undefined => {
    const candidates = tests.filter((test) => test.method === method);
    return candidates.find(({ guidance }) => !mayOverReject(guidance)) ?? candidates[0];
  };
  return {
    equalVariances: find(lead.equalVariances),
    unequalVariances: hasRobustLead(lead) ? find(lead.unequalVariances) : undefined,
    published: find(lead.published),
  };
}

/** The lead's tests that `tests` lacks, or has only with options that spoil them on this design. */
export function missingLeads(
  lead: BareLead,
  tests: readonly Resolved<TestMethod>[],
  design: TestedModel,
): Resolved<TestMethod>[] {
  const isSound = (test: Resolved<TestMethod>): boolean => !mayOverReject(guidanceFor(test, design));
  const robust = hasRobustLead(lead) ? [lead.unequalVariances] : [];
  return [lead.equalVariances, ...robust, ...(lead.published ? [lead.published] : [])]
    .map((method) => withOptions(method, design))
    .filter((wanted) => !tests.some((test) => test.method === wanted.method && (isSound(test) || !isSound(wanted))));
}
