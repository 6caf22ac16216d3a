// R 4.5.3, by the k-class formula. 2SLS has k = 1, LIML the least eigenvalue, and least squares k = 0:
//   j <- read.csv("public/examples/judges.csv")
//   W <- crossprod(resid(lm(cbind(earnings, detained) ~ age, j)))
//   Z <- crossprod(resid(lm(cbind(earnings, detained) ~ age + judge, j)))
//   sapply(c(1, min(eigen(solve(Z, W))$values), 0), function(k) (W - k * Z)[1, 2] / (W - k * Z)[2, 2])
//   anova(lm(earnings ~ age + judge, j)); anova(lm(detained ~ age + judge, j))
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectAccessible, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, choose, field, finished, regressionRow, unfold } = user;
const JUDGES = readFileSync(new URL("../../public/examples/judges.csv", import.meta.url), "utf8");

const box = (page, list, name) => field(page.getByRole("group", { name: list, exact: true }), name);

test("a dropped file gives an instrumented answer by clicking alone", async () => {
  const page = await site.open("#draws=199&v=3");
  await user.dropFile(page, "courts.csv", JUDGES);
  await choose(page, "Response", "earnings");
  await box(page, "Regressors", "detained").check();
  await unfold(page, "Instruments");
  await box(page, "Endogenous regressors", "detained").check();
  await box(page, "Their instruments", "judge").check();
  await box(page, "Regressors", "age").check();
  await box(page, "Terms with no effect", "detained").check();

  expect((await regressionRow(page, "detained")).Estimate).toBe("−3.248");
  expect(await field(page, "Formula").inputValue()).toBe("earnings ~ age | detained ~ judge");
  await expectText(page.locator(".answer h2"), /^detained is .* cannot be told from zero/);
  await expectText(page.locator(".basis"), /^Centred score, allowing for .* weak instruments/);
  await expectText(page.locator(".textbook"), /^F\(199, 1799\) = 1\.05/);
  await expectText(page.locator(".coefficients"), /† The test that allows for weak instruments does not rule out zero/);
  await expectText(page.locator(".instruments"), /199 instruments: effective F = 1\.831, which is weak/);
  await expectAccessible(page);

  await choose(page, "Estimator", "LIML");
  expect((await regressionRow(page, "detained")).Estimate).toBe("−0.7456");
  await box(page, "Their instruments", "judge").uncheck();
  expect((await regressionRow(page, "detained")).Estimate).toBe("−4.807");
});

test("a set without bounds is said in words and drawn as its curve", async () => {
  const page = await user.openExample(site, "judges", {
    extra: `&${new URLSearchParams({ subset: 'judge <= "J030"', tests: "centred-score" })}`,
  });
  await expectText(page.locator(".answer-meaning"), /^The data cannot rule out any large effect/);
  await page.getByRole("img", { name: /against the null value of detained/ }).waitFor();
});

test("what contradicts the answer is marked, and more intervals include the centred score's", async () => {
  const page = await user.openExample(site, "judges", { extra: "&tests=centred-score&standard-errors=robust" });
  await expectText(page.locator(".textbook"), /with HC1, which may reject too often here/);
  await unfold(page, "Slopes and predictions");
  await choose(page, "Slope in", "detained");
  await expectText(
    page.locator(".estimates"),
    /Slope\s†\s+−3\.248[^]*† The test that allows for weak instruments does not/,
  );
  await button(page, "More intervals for detained").click();
  await finished(page);
  expect((await user.tableCells(page, "Intervals for detained"))["Centred score"].Interval).toMatch(/^\[−\d.*, \d/);
});

test("the centred score is offered only with instruments, and errors that they cannot take have a way out", async () => {
  const page = await site.open("#example=judges&model=earnings~detained&hypothesis=detained&tests=f&draws=99&v=3");
  await choose(page, "Standard errors", "HC3");
  await unfold(page, "Tests");
  await field(page, "Modified LR").waitFor();
  expect(await page.getByLabel(/^Centred score/).count()).toBe(0);
  await field(page, "Formula").fill("earnings ~ 1 | detained ~ judge");
  await button(page, "Use the usual standard errors").click();
  await finished(page);
  expect(await page.getByLabel(/^Centred score/).count()).toBe(1);
});

test("the lesson on instruments shows what its text says", async () => {
  const page = await site.open("manual/lesson-5-instruments.html");
  const [models, all, thirty] = await page.locator("manyreg-calculator").all();
  await models.scrollIntoViewIfNeeded();
  await expectText(models.getByRole("table"), /−4\.81\*\*\*\s+−3\.25\s†\s+−0\.746\s+−0\.99/);
  await all.scrollIntoViewIfNeeded();
  await expectText(all.locator(".answer h2"), /cannot be told from zero/);
  await thirty.scrollIntoViewIfNeeded();
  await expectText(thirty.locator(".answer-meaning"), /cannot rule out any large effect/);
});
