import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectAccessible, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, field, unfold } = user;

/** Contrast depends on the theme and the layout on the width, so two runs cover both of each. */
async function expectAccessibleEverywhere(page) {
  for (const [width, colorScheme] of [
    [1280, "light"],
    [375, "dark"],
  ]) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
}

test("the start and a fresh file are accessible", async () => {
  const page = await site.open();
  await unfold(page, "Paste cells");
  await expectAccessibleEverywhere(page);
  await user.dropFile(page, "firms.csv", user.GRUNFELD);
  await field(page, "Formula").waitFor();
  await expectAccessibleEverywhere(page);
});

test("an error, with completions and stale results, is accessible", async () => {
  const page = await user.openExample(site, "grunfeld");
  await field(page, "Formula").fill("invest ~ val");
  await page.getByRole("alert").waitFor();
  await page.getByRole("listbox").waitFor();
  await page.locator(".stale[inert]").first().waitFor();
  await expectAccessibleEverywhere(page);
});

test("the results are accessible with every panel open", { timeout: 300_000 }, async () => {
  const page = await user.openExample(site, "longley", { extra: "&tests=f,lr,robust,wild" });
  await button(page, "More intervals for GNP").click();
  await user.finished(page);
  await button(page, "Check the tests on this design").click();
  await expectText(page.getByRole("status"), /The design check is finished/);
  for (const title of ["Preview", "Tests", "Options of Wild", "Intervals", "Weights", "Level"])
    await unfold(page, title);
  for (const title of ["Use only rows", "New variable", "Panel"]) await unfold(page, title);
  await button(page, "Keep").click();
  for (const title of ["Plot the coefficients", "Export this table"]) await unfold(page, title);
  for (const title of ["The plotted", "Diagnostics", "Export Tables"]) await unfold(page, title);
  await user.chooseSharing(page, "Iframe");
  await field(page, "Methods paragraph export").waitFor();
  await page.getByRole("img", { name: "Leverage against Row." }).waitFor();
  await expectAccessibleEverywhere(page);
});

test("the frame is accessible", async () => {
  const frame = await site.open("embed.html#example=simulated&draws=499&v=1");
  await user.testTable(frame);
  await expectAccessibleEverywhere(frame);
});

test.each(["index", "hosting", "methods"])("the manual's page %s is accessible", async (name) => {
  await expectAccessibleEverywhere(await site.open(`manual/${name}.html`));
});

test("a whole analysis can be done by keyboard alone", async () => {
  const page = await site.open();
  const { keyboard } = page;
  async function tabTo(control) {
    await control.waitFor();
    for (let presses = 0; presses < 80; presses++) {
      if (await control.evaluate((element) => element === document.activeElement)) return;
      await keyboard.press("Tab");
    }
    throw new Error(`Tab never reaches ${control}`);
  }
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
  };

  const choosing = page.waitForEvent("filechooser");
  await tabTo(button(page, "Choose a file"));
  await press("Enter");
  await (await choosing).setFiles({ name: "firms.csv", mimeType: "text/csv", buffer: Buffer.from(user.GRUNFELD) });
  await tabTo(field(page, "Response"));
  await press("ArrowDown");
  await tabTo(button(page.getByRole("group", { name: "Regressors" }), "All"));
  await press("Enter");
  await tabTo(field(page, "year enters as"));
  await press("g");
  await tabTo(page.getByRole("group", { name: "Terms with no effect" }).getByLabel("value"));
  await press("End", "Space");
  await user.finished(page);
  await tabTo(page.locator("summary", { hasText: "Export" }));
  await press("Enter");
  await tabTo(button(page, "Markdown"));
  await press("Enter");
  expect(await field(page, "Markdown export").inputValue()).toContain(user.YEAR_EFFECTS.F.toFixed(3));
});
