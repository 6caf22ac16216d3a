import { expect, test } from "vitest";
import { downloadBy, expectAccessible, expectText, PATIENCE_MS, useSite } from "./harness.js";

const site = useSite();
const finished = (scope) => scope.getByText("Finished.", { exact: true }).waitFor();
const firstPercent = async (cell) => parseFloat(await cell.innerText());

test("a preset runs when it is chosen, with the published figures beside ours", async () => {
  const page = await site.open("index.html#lab");
  await page.getByLabel("Your own, or one from the papers").selectOption("richard-1");
  const row = page.getByRole("row", { name: /^n = 20, m = 10, r = 7 50,000 samples/ });
  // Richard (2014), table 1: LR rejects 28.432% of the time.
  await expectText(row, /paper 28\.4%/);
  const shown = await firstPercent(row.getByRole("cell").nth(2));
  expect(Math.abs(shown - 28.432)).toBeLessThan(0.7);
  await expectText(page.locator(".lab-agreement"), /\d+ of \d+ published figures/);

  await page.getByLabel("Case", { exact: true }).selectOption({ label: "m/n = 0.8, r/n = 0.7" });
  await page.getByRole("row", { name: /^n = 20, m = 16, r = 15 [\d,]+ samples/ }).waitFor();
  await page.getByText("Export", { exact: true }).click();
  const { bytes } = await downloadBy(page, page.getByRole("button", { name: "Save richard-1.csv" }));
  const [, saved] = /"n = 20, m = 10, r = 7",20,LR,([\d.]+),.*,0\.28432,TRUE/.exec(String(bytes));
  expect(100 * saved).toBeCloseTo(shown, 1);
});

test("the lab opens with a result, and a long run can be cancelled", async () => {
  const page = await site.open("index.html#lab");
  await finished(page);
  await page.getByText("Samples and level").click();
  await page.getByLabel("Samples", { exact: true }).fill("10000000");
  await expectText(page.getByRole("rowheader").first(), /[\d,]{6,} samples/);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expectText(page.locator(".lab-run"), /incomplete/);
});

test.each(["light", "dark"])("an experiment follows its form, and is accessible at 375 px: %s", async (colorScheme) => {
  const page = await site.open("index.html#lab", { colorScheme, viewport: { width: 375, height: 800 } });
  await page.getByLabel("Values").fill("10 200");
  await expectText(page.locator(".inputs").getByRole("alert"), /At 200/);
  await page.getByLabel("Values").fill("10 20");
  await expect.poll(() => page.getByRole("rowheader").count(), { timeout: PATIENCE_MS }).toBe(2);
  await finished(page);
  await expectAccessible(page);
});

test("a link gives back the same numbers, and a missing rate has its reason", async () => {
  const experiment = { n: 12, m: 10, r: 2, tests: ["lr", "pairs"], samples: 100, draws: 19 };
  const page = await site.open(`index.html#${new URLSearchParams({ lab: JSON.stringify({ experiment }), v: "1" })}`);
  await page.getByLabel("Tested r").fill("3");
  await finished(page);
  await expectText(page.locator(".lab .note"), /^Pairs bootstrap: .*singular/);
  await page.getByText("Share and embed").click();
  const copy = await site.open(await page.getByRole("link", { name: "Preview in a new tab" }).getAttribute("href"));
  await copy.getByRole("button", { name: "Run the experiment" }).click();
  await finished(copy);
  expect(await copy.getByRole("table").innerText()).toMatch(/r = 3[^]*LR/);
  expect(await copy.getByRole("table").innerText()).toBe(await page.getByRole("table").innerText());
});

test("a lesson's experiment runs inside the manual", async () => {
  const page = await site.open("manual/lesson-1-many-regressors.html");
  const lab = page.locator("manyreg-calculator").first();
  await finished(lab);
  const lr = lab
    .getByRole("row", { name: /m = 80/ })
    .getByRole("cell")
    .nth(1);
  // R 4.2.2: pf(20 * expm1(qchisq(0.95, 5) / 100) / 5, 5, 20, lower.tail = FALSE) is 0.7953
  await expectText(lr, /exact 79\.5%/);
  expect(Math.abs((await firstPercent(lr)) - 79.53)).toBeLessThan(2);
  await expectAccessible(page);
});

test.each(["lab", "lesson-2-wild-bootstrap", "lesson-3-size-and-power"])(
  "every embed of %s draws its plot",
  async (name) => {
    const page = await site.open(`manual/${name}.html`);
    const embeds = await page.locator("manyreg-calculator").all();
    expect(embeds.length).toBeGreaterThan(0);
    for (const embed of embeds) {
      await embed.scrollIntoViewIfNeeded();
      await embed.locator("svg[role=img]").first().waitFor();
      expect(await embed.getByRole("alert").count()).toBe(0);
    }
  },
);
