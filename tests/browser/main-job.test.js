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
  await button(page, "year as groups").click();
  await page.getByRole("group", { name: "Terms with no effect" }).getByLabel("factor(year)").check();

  const table = await user.testTable(page);
  expect(await field(page, "Formula").inputValue()).toBe(user.GRUNFELD_MODEL);
  for (const [name, p] of Object.entries(YEAR_EFFECTS)) expect(table[name]["p-value"], name).toBe(p.toFixed(3));
  await expectText(page.locator(".answer"), /n = 220 rows, m = 32 coefficients, r = 19 restrictions/);

  const { tests } = await user.reportOf(page);
  const unrounded = ["f", "wald", "lr", "lm", "robust"].map(
    (name) => tests.find(({ method }) => method === name).pValue,
  );
  Object.values(YEAR_EFFECTS).forEach((p, index) => expect(unrounded[index]).toBeCloseTo(p, 9));

  const network = site.requests.filter((url) => !/^(blob|data):/.test(url));
  expect(network).toContain(`${site.host.url}manyreg.js`);
  expect(network.filter((url) => !url.startsWith(site.host.url) || url.includes("?"))).toEqual([]);
});

test("in the simulated example Wald and LR reject a true null, are marked, and do not lead", async () => {
  const page = await site.open();
  await button(page, /^Simulated/).click();
  const table = await user.testTable(page);
  for (const name of ["Wald", "LR"]) expect(table[name]["The null is"]).toBe("Rejected");
  for (const name of ["Corrected F", "Corrected LR", "Corrected LM", "Calhoun’s F", "Leave-out F"])
    expect(table[name]["The null is"]).toBe("Not rejected");
  await expectText(page.locator(".answer"), /is not rejected at the 5% level[^]*does not show that it is true/);
  await expectText(page.locator(".test-table tr.muted th"), /^Wald †\nLR †/);
  await expectText(page.locator(".inputs"), /Simulated data, not real/);
});

test.each(["grunfeld", "macro", "election", "longley"])(
  "the example %s opens with an answer and its credit",
  async (id) => {
    const page = await user.openExample(site, id);
    await expectText(page.locator(".finding-result"), /^(Not r|R)ejected\sp [=<].+\n(Not r|R)ejected\sp [=<]/);
    await expectText(page.locator(".inputs"), /Public domain/);
  },
);

test("the leading tests run even when none of them is asked for", async () => {
  const page = await user.openExample(site, "grunfeld", { extra: "&tests=lr" });
  expect(Object.keys(await user.testTable(page))).toEqual(["LR", "Calhoun’s F", "Wild bootstrap"]);
});

test("a long run shows the closed forms first, can be cancelled, and the next run works", async () => {
  const page = await site.open("#example=election&draws=10000000&v=1");
  await expectText(page.locator(".finding-result"), /p [=<][^]*Computing/);
  await button(page, "Cancel").click();
  await expectText(page.locator(".status"), /Cancelled/);
  await expectText(page.locator(".finding-result"), /Not computed/);
  await user.unfold(page, "Level and draws");
  await field(page, "Draws").fill("199");
  await finished(page);
  await expectText(page.locator(".figure .caption"), /199 draws/);
});
