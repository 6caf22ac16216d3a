// The design check: each test's real size and power on the user's own regressors and hypothesis.
import { InputError } from "../common/input-error.ts";
import type { Table } from "../data/table.ts";
import { SCENARIO_LABELS, summaryOf, verdictsOf } from "../report/verdicts.ts";
import { fitOnce, type Cache } from "./cache.ts";
import { DEFAULT_TESTS, DEFAULTS } from "./catalogue.ts";
import type { DesignCheck, Scenario } from "./experiment.ts";
import { resolveTest } from "./methods.ts";
import { Unavailable } from "./pool.ts";
import { exactSizes, rejectionRate, runSamples, type Rates } from "./sampling.ts";
import { Session } from "./session.ts";
import type { RunOptions, Spec } from "./spec.ts";
import { checkRunOptions, checkSpec } from "./validation.ts";

export interface DesignCheckOptions extends RunOptions<DesignCheck> {
  /** In each scenario. */
  samples?: number;
  cache?: Cache;
}

export async function checkDesign(table: Table, spec: Spec, options: DesignCheckOptions = {}): Promise<DesignCheck> {
  checkSpec(spec);
  checkRunOptions(options, "onProgress", "samples", "cache");
  const { alpha = DEFAULTS.alpha, seed = DEFAULTS.seed } = spec;
  const { samples = 6000, onProgress } = options;
  const clustered = spec.clusterBy !== undefined;
  const tests = (spec.tests ?? DEFAULT_TESTS).map((test, place) => resolveTest(test, clustered, place));
  const names = (Object.keys(SCENARIO_LABELS) as Scenario[]).filter((name) => clustered || name !== "clustered");

  const unfitted = await Session.open(options);
  const { fit, summary } = await fitOnce(unfitted, table, spec, options.cache);
  const session = unfitted.withFit(fit);
  const exact = await exactSizes(session, tests, summary, alpha);

  const toResult = ({ samples, rates }: Rates): DesignCheck => {
    const scenarios = names.map((name, row) => ({
      name,
      label: SCENARIO_LABELS[name],
      tests: tests.map((test, place) =>
        rejectionRate(test, rates[row * tests.length + place]!, name === "normal" ? exact[place] : null),
      ),
    }));
    const verdicts = verdictsOf(scenarios, alpha);
    return { samples, alpha, scenarios, verdicts, summary: summaryOf(tests, verdicts, clustered) };
  };
  const check = { scenarios: names, tests, alpha, seed };
  try {
    return await runSamples(session, {
      input: { key: JSON.stringify(check), check },
      samples,
      alpha,
      toResult,
      onProgress,
    });
  } catch (error) {
    throw error instanceof Unavailable ? new InputError("perfect-fit", error.message, { field: "model" }) : error;
  }
}
