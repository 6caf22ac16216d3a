// A first course's homework. The figures are R's, as in tests/reference/course-values.json.
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { downloadBy, expectAccessible, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, choose, field, finished, tableCells, unfold } = user;
const table = (scope, name) => scope.getByRole("table", { name, exact: true });

test("describe, plot, a quadratic, its slope, a prediction, a robust F and a table, with no formula typed", async () => {
  const page = await site.open("#draws=199&v=3");
  await user.dropFile(page, "firms.csv", user.GRUNFELD);
  expect((await tableCells(page, "Columns of numbers")).invest).toMatchObject({
    Mean: "133.3",
    SD: "210.6",
    Max: "1486.7",
  });
  await choose(page, "By group", "firm");
  await expectText(table(page, "Columns of numbers"), /IBM\s+20\s+55\.41/); // mean(g$invest[g$firm == "IBM"])
  await unfold(page, "Export this summary");
  expect(await field(page, "LaTeX export").inputValue()).toMatch(/IBM & 20 & 0 & 55\.41/);

  await choose(page, "against", "capital");
  await page.getByRole("img", { name: "A scatter of invest against capital." }).waitFor();
  await choose(page, "against", "value");
  await expectText(page.locator(".scatter .caption"), /intercept −6\.169 and slope 0\.1411; the correlation is 0\.862/);
  await expectAccessible(page);
  await button(page, "Fit this line").click();
  await button(page, "I have weighed this").click(); // that the rows are a panel
  await finished(page);
  await button(page, "Keep").click();
  expect(await table(page, "Columns of numbers").count()).toBe(0);

  await choose(page, "value enters as", "quadratic");
  await unfold(page, "Slopes and predictions No one coefficient is the effect of value");
  await field(page, "value =").fill("2000");
  const estimates = table(page, "Slope and prediction");
  await expectText(estimates, /0\.1356\s+\[0\.1245, 0\.1468\][^]*236\.9\s+\[209\.6, 264\.2\][^]*\[30\.37, 443\.4\]/);
  await page.getByRole("img", { name: /^The fitted invest against value/ }).waitFor();
  await expectAccessible(page);
  const { bytes } = await downloadBy(page, button(page, /^Save the rows/));
  expect(String(bytes).trim().split("\n")).toHaveLength(221);

  await button(page.getByRole("group", { name: "Terms with no effect" }), "All").click();
  const robust = (await user.reportOf(page)).tests.find(({ method }) => method === "robust");
  expect(robust.statistic).toBeCloseTo(95.1821094, 6);
  await button(page, "Keep").click();
  await button(page, "Kept as (2)").waitFor();
  // The stars show, since the doubt about the panel was weighed.
  expect(await user.keptRows(page)).toContainEqual(["value", "0.141***", "0.0853***"]);

  await button(page, "Test that slope(value, value = 2000) is 0").click();
  await finished(page);
  expect(await field(page, "Null hypothesis").inputValue()).toBe("slope(value, value = 2000) = 0");
});

test("an embed shows the summary and scatter that its author chose, with no model", async () => {
  const look = JSON.stringify({ by: "firm", x: "capital", y: "value" });
  const parameters = new URLSearchParams({
    example: "grunfeld",
    model: "",
    panels: "describe",
    editable: "none",
    look,
    v: "3",
  });
  const page = await site.open(`embed.html#${parameters}`, { viewport: { width: 375, height: 800 } });
  await expectText(table(page, "Columns of numbers"), /IBM\s+20\s+55\.41/);
  await page.getByRole("img", { name: "A scatter of value against capital." }).waitFor();
  await expectAccessible(page);
});

// R 4.5.3: d <- read.delim("public/examples/anes96.csv", quote = "'"); f <- lm(TVnews ~ age, d); summary(f)
//   predict(f, data.frame(age = 30), interval = "prediction"); anova(f, lm(TVnews ~ age + factor(educ), d))
test("the first screen leads to the first lesson, which shows what its text says", async () => {
  const page = await site.open();
  await page.getByRole("link", { name: "a first lesson" }).click();
  await page.locator("manyreg-calculator").first().waitFor();
  const expected = [
    /3\.728[^]*intercept 0\.5929 and slope 0\.06664/,
    /0\.004847\s+13\.7/,
    /2\.592[^]*−2\.211, 7\.395/,
    /0\.814/,
  ];
  const embeds = await page.locator("manyreg-calculator").all();
  expect(embeds).toHaveLength(expected.length);
  for (const [place, embed] of embeds.entries()) {
    await embed.scrollIntoViewIfNeeded();
    await expectText(embed.locator(".results"), expected[place]);
  }
});
