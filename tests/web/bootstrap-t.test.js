// The residual bootstrap-t interval, against every resample of six rows, each refitted by the textbook formulas.
import { expect, test } from "vitest";
import { analyze } from "../../web/index.ts";
import { tableOf } from "./engine-helpers.js";

const x = [0, 1, 2, 4, 7, 15];
const y = [1.3, 0.2, 5.9, 2.1, 3.4, 8.8];
const n = x.length;

const sum = (values) => values.reduce((total, value) => total + value);
const centred = (values) => values.map((value) => value - sum(values) / n);

function fitLine(response) {
  const [dx, dy] = [centred(x), centred(response)];
  const spread = sum(dx.map((value) => value ** 2));
  const slope = sum(dx.map((value, row) => value * dy[row])) / spread;
  const residuals = dy.map((value, row) => value - slope * dx[row]);
  return { slope, residuals, standardError: Math.sqrt(sum(residuals.map((value) => value ** 2)) / (n - 2) / spread) };
}

test("residual-t has the ends that all 46,656 resamples give", async () => {
  const { slope, residuals, standardError } = fitLine(y);
  const resample = (number) => x.map((_, row) => residuals[Math.floor(number / n ** row) % n]);
  const everyT = Array.from({ length: n ** n }, (_, number) => fitLine(resample(number)))
    .filter((fit) => fit.standardError > 1e-9) // six resamples repeat one residual, and have no t
    .map((fit) => fit.slope / fit.standardError);

  const draws = 199_999;
  const spec = { model: "y ~ x", hypothesis: "x", tests: [], draws, intervals: [{ of: "x", method: "residual-t" }] };
  const [{ lower, upper }] = (await analyze(tableOf({ x, y }), spec)).intervals;

  // An end is the slope less a quantile of t times the standard error. The share of the resamples beyond that quantile
  // is 2.5%, to four standard errors of a share of the draws.
  const shareBelow = (end) => everyT.filter((t) => t < (slope - end) / standardError).length / everyT.length;
  const tolerance = 4 * Math.sqrt((0.025 * 0.975) / draws);
  expect(Math.abs(shareBelow(upper) - 0.025)).toBeLessThan(tolerance);
  expect(Math.abs(shareBelow(lower) - 0.975)).toBeLessThan(tolerance);
});
