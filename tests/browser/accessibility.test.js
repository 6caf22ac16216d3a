import { describe, expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectAccessible, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, field, unfold } = user;

describe.each([
  ["light", 1280],
  ["light", 375],
  ["dark", 1280],
  ["dark", 375],
])("in the %s theme at %i px", (colorScheme, width) => {
  const options = { colorScheme, viewport: { width, height: 800 } };

  test("the start, a fresh file and an error are accessible", async () => {
    const page = await site.open("", options);
    await unfold(page, "Paste cells");
    await expectAccessible(page);
    await user.dropFile(page, "firms.csv", user.GRUNFELD);
    await field(page, "Formula").waitFor();
    await expectAccessible(page);
    await field(page, "Formula").fill("invest ~ val");
    await page.getByRole("alert").waitFor();
    await page.getByRole("listbox").waitFor();
    await expectAccessible(page);
  });

  test("the results are accessible with every panel open", async () => {
    const page = await user.openExample(site, "longley", { extra: "&draws=199&tests=f,lr,robust,wild", ...options });
    await button(page, "Intervals for GNP").click();
    await user.finished(page);
    await button(page, "Check the tests on this design").click();
    await expectText(page.getByRole("status"), /The design check is finished/);
    const folds = [
      "Preview",
      "Tests",
      "Options of Wild",
      "Intervals",
      "Clusters",
      "Level",
      "The plotted",
      "Diagnostics",
      "Export",
    ];
    for (const title of folds) await unfold(page, title);
    await user.chooseSharing(page, "Iframe");
    await page.getByRole("img", { name: "Leverage against Row." }).waitFor();
    await expectAccessible(page);
  });

  test("the frame and the manual are accessible", async () => {
    const frame = await site.open("embed.html#example=simulated&v=1", options);
    await user.testTable(frame);
    await expectAccessible(frame);
    for (const name of ["index", "hosting", "methods"]) {
      await frame.goto(`${site.host.url}manual/${name}.html`);
      await expectAccessible(frame);
    }
  });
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
  await tabTo(button(page, "year as groups"));
  await press("Enter");
  await tabTo(page.getByRole("group", { name: "Terms with no effect" }).getByLabel("value"));
  await press("End", "Space");
  await user.finished(page);
  await tabTo(page.locator("summary", { hasText: "Export" }));
  await press("Enter");
  await tabTo(button(page, "Markdown"));
  await press("Enter");
  expect(await field(page, "Markdown export").inputValue()).toContain(user.YEAR_EFFECTS.F.toFixed(3));
});
