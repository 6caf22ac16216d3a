// Why a test leads, or why none can and what would help. engine/policy/lead.ts decides; this only words it.
import { TESTS } from "../engine/catalogue.ts";
import { isSerial } from "../engine/error-structure.ts";
import { inStretches, restsOnFew } from "../engine/policy/guidance.ts";
import { hasRobustLead } from "../engine/policy/lead.ts";
import type { BareLead, TestedModel, Lead, LeadGround } from "../engine/report.ts";
import { ALLOWANCES, carriersInWords, concentrationInWords, heaviestUnits, unitNoun } from "./error-words.ts";
import { counted } from "./grammar.ts";

/** What would let more units carry the hypothesis. */
function remedyForFewCarriers(design: TestedModel): string {
  return {
    row: "More rows in which the tested variables vary would help. Check also whether they are nearly collinear with the others, or hold a mistyped value.",
    cluster:
      "Data in which the tested variables vary in more clusters would help; with a treatment, that means more treated and untreated clusters.",
    period: "A longer series, with more periods in which the tested variables vary, would help.",
    stretch: "A longer series, in which the tested variables vary throughout, would help.",
  }[unitNoun(design)];
}

const noiseIn = (noun: string): string => (noun === "row" ? "a large error" : `a shock to one ${noun}`);

const tooConcentrated = (design: TestedModel): string =>
  `${concentrationInWords(design)} An effect there cannot be told from ${noiseIn(unitNoun(design))}. ${remedyForFewCarriers(design)}`;

function untestable(design: TestedModel): string {
  if (restsOnFew(design)) return tooConcentrated(design);
  const noun = unitNoun(design);
  const cause = `Each tested effect is measured on a single ${noun}, or little more, as for ${heaviestUnits(design).names}, and so cannot be told from ${noiseIn(noun)}.`;
  const remedy = {
    row: "Merging the smallest groups, or leaving them out of the hypothesis, would help.",
    cluster:
      "That happens with the clusters’ own effects or trends. Test effects that several clusters share, or, if the errors are independent within them, cluster at a finer level or not at all.",
    period: "That happens with the periods’ own effects. Test effects that many periods share, such as a trend.",
    stretch: "That happens with a dummy for one episode. Test effects that recur throughout the series.",
  }[noun];
  return `${cause} ${remedy}`;
}

function noneCanRun({ unequalVariances, obstacle }: BareLead, { errors, r }: TestedModel): string {
  const fewer = r > 1 ? "fewer restrictions, " : "";
  const more = isSerial(errors.kind)
    ? "a longer series"
    : errors.kind === "independent"
      ? "more rows"
      : "more clusters";
  return `${TESTS[unequalVariances].label} would lead, but cannot be computed, and no other test can stand in. ${obstacle} It may run with ${fewer}a simpler model or ${more}.`;
}

const restrictions = (design: TestedModel): string =>
  `${counted(design.r, "restriction")} for ${counted(design.diagnostics.support.units, unitNoun(design))}`;
const noTest = (_: BareLead, { errors }: TestedModel): string =>
  `No test that allows for ${ALLOWANCES[errors.kind]} leads.`;

const GROUNDS: Record<LeadGround, (lead: BareLead, design: TestedModel) => string> = {
  "few-restrictions": ({ clustered }, design) =>
    `The restrictions are few (${restrictions(design)}), so the wild ${clustered ? "cluster " : ""}bootstrap leads.`,
  "many-restrictions": (_, design) =>
    `With ${restrictions(design)}, the centred wild bootstrap leads: the usual one loses power as restrictions are added.`,
  "much-faster": () => "The usual wild bootstrap would take long on this design, so the centred one leads.",
  "two-way": () => "The errors are clustered in two ways, so the wild bootstrap of the two-way statistic leads.",
  serial: ({ unequalVariances, options }) =>
    `The errors are correlated over time, so ${unequalVariances === "jackknife" ? "the jackknife leads, which leaves out" : "a wild bootstrap leads, which flips"} each of ${options?.blocks} stretches of time.`,
  "few-carriers": (_, design) =>
    `The hypothesis rests on ${carriersInWords(design)}, too few for a bootstrap, so the jackknife leads.`,
  "large-sample": () =>
    "So many units carry the hypothesis that a bootstrap would add only time, so the jackknife leads.",
  "no-leverages": () =>
    "The fixed effects have too many levels for the leverages that other tests need, so the robust Wald test leads.",
  "several-instruments": (_, { r }) =>
    `With ${counted(r, "instrument")} the centred score leads: it holds when they are weak, and when they move people whose effects differ.`,
  wald: () =>
    "The hypothesis does not fix every endogenous coefficient, so only the estimator’s Wald tests apply. They need strong instruments.",
  "too-few-carriers": noTest,
  "second-choice": ({ unequalVariances, obstacle }) =>
    `${TESTS[unequalVariances].label} leads, because the first choice for this design cannot be computed. ${obstacle}`,
  untestable: noTest,
  "none-can-run": noTest,
};

export function leadInWords(lead: BareLead, design: TestedModel): Lead {
  const weights = lead.options?.weights ? " Few units carry the hypothesis, so it needs Webb weights." : "";
  const { label, builtFrom } = TESTS[lead.unequalVariances];
  const origin = builtFrom
    ? ` The ${label.toLowerCase()} is this project’s own combination of published parts, and its evidence is simulation.`
    : "";
  const reason = GROUNDS[lead.ground](lead, design);
  if (hasRobustLead(lead)) return { ...lead, reason: reason + origin + weights };
  if (lead.ground === "none-can-run") return { ...lead, reason, unavailable: noneCanRun(lead, design) };
  const onFew = (): string => `The hypothesis rests on ${carriersInWords(design)}. ${tooConcentrated(design)}`;
  const units = design.diagnostics.support.testable ? inStretches(design) : design;
  return { ...lead, reason, unavailable: lead.ground === "untestable" ? untestable(units) : onFew() };
}
