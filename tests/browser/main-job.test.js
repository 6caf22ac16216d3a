import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectText, useSite } from "./harness.js";

const site = useSite();
const { button, field, finished, GRUNFELD, YEAR_EFFECTS } = user;

test("a dropped file, with the model and hypothesis clicked, gives R's p-values and sends nothing away", async () => {
  const page = await site.open();
  await user.dropFile(page, "firms.csv", GRUNFELD);
  await field(page, "Response").selectOption({ label: "invest" });
  await button(page.getByRole("group", { name: "Regressors" }), "All").click();
  await user.choose(page, "year enters as", "groups");
  await page.getByRole("group", { name: "Terms with no effect" }).getByLabel("factor(year)").check();

  const table = await user.testTable(page);
  expect(await field(page, "Formula").inputValue()).toBe(user.GRUNFELD_MODEL);
  for (const [name, p] of Object.entries(YEAR_EFFECTS)) expect(table[name]["p-value"], name).toBe(p.toFixed(3));
  await expectText(await user.grounds(page), /n = 220 rows, m = 32 coefficients, r = 19 restrictions/);

  const { tests } = await user.reportOf(page);
  const unrounded = ["f", "wald", "lr", "lm", "robust"].map(
    (name) => tests.find(({ method }) => method === name).pValue,
  );
  Object.values(YEAR_EFFECTS).forEach((p, index) => expect(unrounded[index]).toBeCloseTo(p, 9));

  const network = site.requests.filter((url) => !/^(blob|data):/.test(url));
  expect(network).toContain(`${site.host.url}start.js`);
  expect(network.filter((url) => !url.startsWith(site.host.url) || url.includes("?"))).toEqual([]);
});

test("in the simulated example Wald, LR and LM reject a true null, are marked, and do not lead", async () => {
  const page = await site.open();
  await button(page, /^Simulated: fifty/).click();
  const table = await user.testTable(page);
  const rejecting = Object.keys(table).filter((name) => table[name]["The null is"] !== "Not rejected");
  expect(rejecting).toEqual(["Wald", "LR", "LM"]);
  expect(Object.keys(table)).toEqual(expect.arrayContaining(["Corrected F", "Corrected LR"]));
  // s <- read.csv("public/examples/simulated.csv"); anova(lm(y ~ ., s[1:21]), lm(y ~ ., s)) gives 0.16609517.
  expect(table.F["p-value"]).toBe("0.166");
  // 1 - pf((exp(qchisq(0.95, 50) / 100) - 1) * 29 / 50, 50, 29) is 0.965.
  expect(await user.noteOn(page, "LR")).toMatch(/rejects a true null 97% of the time/);
  expect(await user.noteOn(page, "F")).toBeUndefined();
  await expectText(
    page.locator(".answer"),
    /not rejected at the 5% level[^]*does not show that the hypothesis is true/,
  );
  await expectText(page.locator(".answer"), /Wald, LR and LM would reject, but are not reliable/);
  await expectText(page.locator(".inputs"), /Simulated data, not real/);
});

// a <- read.delim("public/examples/anes96.csv", quote = "'"); e <- lm(PID ~ age + factor(educ) + factor(selfLR) + factor(income), a)
// anova(update(e, . ~ . - factor(income)), e) gives 0.00080196277.
// m <- read.csv("public/examples/macrodata.csv"); L <- cbind(embed(m$infl, 5)[, -1], embed(m$unemp, 5)[, -1])
// y <- m$infl[-(1:4)]; q <- factor(m$quarter[-(1:4)]); anova(lm(y ~ L + q), lm(y ~ L * q)) gives 0.012299009.
test.each([
  ["grunfeld", YEAR_EFFECTS.F.toFixed(3)],
  ["macro", "0.012"],
  ["election", "0.00080"],
  ["longley", user.LONGLEY_F.toFixed(3)],
])("the example %s opens with an answer, R's F test and its credit", async (id, p) => {
  const page = await user.openExample(site, id);
  await expectText(page.locator(".answer"), /(rejected at the 5% level,|bootstrap:) p [=<]/);
  expect(await user.pValueOf(page, "F")).toBe(p);
  await expectText(page.locator(".inputs"), /Public domain/);
});

test("on a phone, an example opens with its answer in sight", async () => {
  const page = await user.openExample(site, "longley", { viewport: { width: 375, height: 700 } });
  const { y, height } = await page.locator(".answer h2").boundingBox();
  expect(y).toBeGreaterThanOrEqual(0);
  expect(y + height).toBeLessThan(700);
});

test("the leading tests run even when none of them is asked for", async () => {
  const page = await user.openExample(site, "grunfeld", { extra: "&tests=lr" });
  expect(Object.keys(await user.testTable(page))).toEqual([
    "LR",
    "Calhoun’s F",
    "Wild bootstrap",
    "Centred wild bootstrap",
  ]);
});

test("a long run shows the closed forms first, can be cancelled, and the next run works", async () => {
  const page = await site.open("#example=election&draws=10000000&v=1");
  await expectText(page.locator(".answer"), /^Computing[^]*p [=<]/);
  await button(page, "Cancel").click();
  await expectText(page.locator(".status"), /Cancelled/);
  await expectText(page.locator(".answer"), /^The run was stopped before it had an answer/);
  expect(await page.locator(".answer").innerText()).not.toMatch(/reject|p [=<]/i);
  await user.unfold(page, "Level and draws");
  await field(page, "Draws").fill("199");
  await finished(page);
  await user.unfold(page, "Bootstrap");
  await expectText(page.locator(".figure .caption"), /199 draws/);
});

test("a new level or one more test redoes no draws, and a new seed does", async () => {
  const page = await user.openExample(site, "grunfeld", {
    prepare: user.countWork,
    extra: "&dismiss=panel-not-clustered",
  });
  const ranges = () => page.evaluate("counts.ranges");
  const before = await ranges();
  await user.unfold(page, "Level and draws");
  await field(page, "Level α").fill("0.2");
  await expectText(page.locator(".answer h2"), /20% level/);
  await user.unfold(page, "Tests");
  await field(page, "Modified LR").check();
  expect(await user.testTable(page)).toHaveProperty("Modified LR");
  expect(await ranges()).toBe(before);

  await field(page, "Seed").fill("2");
  await finished(page);
  expect(await ranges()).toBeGreaterThan(before);
});
