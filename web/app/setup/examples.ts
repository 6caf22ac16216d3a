// The examples' data are parts of the script, so that they open in sandboxed frames and from disk too.
import type { Spec } from "../../engine/spec.ts";

export interface Example {
  id: string;
  question: string;
  description: string;
  credit: string;
  file: string;
  load: () => Promise<{ default: string }>;
  spec: Spec;
  /** It opens by its name, but the first page does not offer it. */
  isUnlisted?: true;
}

const quarterlyLags = ["infl", "unemp"].flatMap((name) => [1, 2, 3, 4].map((lag) => `lag(${name}, ${lag})`));

const STAGGERED: Example = {
  id: "staggered",
  question: "Simulated: did employment move before the policy?",
  description: "An event study of fifty regions, with fixed effects and clusters: are its leads zero?",
  credit:
    "Simulated data, not real: half of the regions adopt a policy, which has no effect before and adds 0.5, 1, 1.5 and then 2.",
  file: "event-study.csv",
  load: () => import("../../../public/examples/event-study.csv?raw"),
  spec: {
    model: "employment ~ event(adopted, -5:4) | region + year",
    panel: { unit: "region", time: "year" },
    clusterBy: "region",
    hypothesis: "event(adopted)[-*]",
  },
};

export const EXAMPLES: readonly Example[] = [
  {
    id: "simulated",
    question: "Simulated: fifty regressors that do not matter",
    description:
      "The null is true by construction. The textbook Wald, LR and LM tests reject it; the corrected ones do not.",
    credit:
      "Simulated data, not real: y = 1 + x1 + x2 − x3 + a standard normal error. So x21 to x70 do not matter. The sample was chosen as one that misleads all three of Wald, LR and LM.",
    file: "simulated.csv",
    load: () => import("../../../public/examples/simulated.csv?raw"),
    spec: { model: "y ~ .", hypothesis: Array.from({ length: 50 }, (_, index) => `x${index + 21}`).join(", ") },
  },
  STAGGERED,
  // Links that name this one keep its regression on dummies, and so their numbers.
  {
    ...STAGGERED,
    id: "event-study",
    isUnlisted: true,
    spec: {
      variables: { event: "ifelse(is.na(adopted), -1, pmin(pmax(year - adopted, -5), 4))" },
      model: "employment ~ factor(event, ref = -1) | region + year",
      clusterBy: "region",
      hypothesis: [-5, -4, -3, -2].map((lead) => `factor(event, ref = -1)[${lead}]`).join(", "),
    },
  },
  {
    id: "judges",
    question: "Simulated: does detention lower earnings?",
    description:
      "Two hundred judges as instruments. The true effect is zero, and two-stage least squares is sure it is not.",
    credit: "Simulated data, not real: cases go to judges by chance, and detention has no effect on earnings.",
    file: "judges.csv",
    load: () => import("../../../public/examples/judges.csv?raw"),
    spec: { model: "earnings ~ age | detained ~ judge", hypothesis: "detained" },
  },
  {
    id: "grunfeld",
    question: "Do firms’ investments move together?",
    description: "Eleven firms over twenty years: are the year effects needed?",
    credit: "Grunfeld (1958), investment of US firms, 1935–1954. Public domain, from statsmodels.",
    file: "grunfeld.csv",
    load: () => import("../../../public/examples/grunfeld.csv?raw"),
    spec: { model: "invest ~ value + capital + firm + factor(year)", hypothesis: "factor(year)" },
  },
  {
    id: "macro",
    question: "Does inflation follow different rules in each quarter?",
    description: "Eight lags, each with its own slope by season: one wildcard tests all 24 interactions.",
    credit:
      "US quarterly data, 1959–2009, from FRED and the Bureau of Labor Statistics. Public domain, from statsmodels.",
    file: "macrodata.csv",
    load: () => import("../../../public/examples/macrodata.csv?raw"),
    spec: { model: `infl ~ (${quarterlyLags.join(" + ")}) * factor(quarter)`, hypothesis: "*:factor(quarter)" },
  },
  {
    id: "election",
    question: "Does income predict party identification?",
    description: "A survey of 944 voters, with 24 income bands beside age, education and ideology.",
    credit: "American National Election Study, 1996. Public domain, from statsmodels.",
    file: "anes96.csv",
    load: () => import("../../../public/examples/anes96.csv?raw"),
    spec: { model: "PID ~ age + factor(educ) + factor(selfLR) + factor(income)", hypothesis: "factor(income)" },
  },
  {
    id: "longley",
    question: "What can sixteen rows tell?",
    description: "Longley’s nearly collinear series: do prices, output and population add to a model of employment?",
    credit: "Longley (1967), US employment, 1947–1962. Public domain, from statsmodels.",
    file: "longley.csv",
    load: () => import("../../../public/examples/longley.csv?raw"),
    spec: { model: "TOTEMP ~ GNPDEFL + GNP + UNEMP + ARMED + POP + YEAR", hypothesis: "GNPDEFL, GNP, POP" },
  },
];

export const findExample = (id: string | undefined): Example | undefined =>
  EXAMPLES.find((example) => example.id === id);
