import { expect, test } from "vitest";
import { workbook } from "../web/read-helpers.js";
import * as user from "./calculator.js";
import { downloadBy, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, field, finished } = user;

// x <- 1:8; z <- c(2,1,4,3,6,5,8,9); y <- c(1.5,2.1,2.9,4.4,4.8,6.5,6.9,7.7); summary(lm(y ~ x + z)): 0.1594 for z.
const ROWS = ["1.5 1 2", "2.1 2 1", "2.9 3 4", "4.4 4 3", "4.8 5 6", "6.5 6 5", "6.9 7 8", "7.7 8 9"];
const P_OF_Z = "0.159";
const smallFile = (names, separator) =>
  [names.join(separator), ...ROWS.map((row) => row.replaceAll(" ", separator))].join("\n");

test("cells pasted from a spreadsheet with decimal commas are read, and the page says how", async () => {
  const page = await site.open();
  await page.locator(".start").waitFor();
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    smallFile(["y", "x", "z"], "\t").replaceAll(".", ","),
  );
  await user.typeAnalysis(page, "y ~ x + z", "z");
  expect(await user.pValueOf(page, "F")).toBe(P_OF_Z);
  await expectText(page.locator(".inputs"), /tab-separated, decimal comma/);
});

test("the header row and a column's type can be overridden", async () => {
  const page = await site.open();
  const file = { name: "small.csv", mimeType: "text/csv", buffer: Buffer.from(smallFile(["y", "x", "z"], ",")) };
  await page.locator("input[type=file]").setInputFiles(file);
  await user.unfold(page, "Preview");
  const inputs = page.locator(".inputs");
  await field(inputs, "Type of z").selectOption("text");
  await expectText(page.locator(".picker-item"), /z\s+groups/);
  await field(inputs, "Row of names").selectOption({ label: "2" });
  await expectText(page.locator(".data-name"), /7 rows/);
});

test("a workbook opens, with a choice of sheet", async () => {
  const cells = ROWS.map((row) => row.split(" ").map(Number));
  const sheets = { Pilot: [["y", "x", "z"], ...cells.slice(0, 5)], Survey: [["y", "x", "z"], ...cells] };
  const page = await site.open();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.xlsx", mimeType: "", buffer: Buffer.from(workbook(sheets)) });
  await field(page, "Sheet").selectOption({ label: "Survey" });
  await expectText(page.locator(".data-name"), /8 rows/);
  await user.typeAnalysis(page, "y ~ x + z", "z");
  expect(await user.pValueOf(page, "F")).toBe(P_OF_Z);
});

test("“All” passes over a column of IDs, and ticking it brings a warning before any fit", async () => {
  const rows = Array.from({ length: 30 }, (_, row) => [Math.sin(row * row), `pupil ${row}`, row / 7, "ab"[row % 2]]);
  const page = await site.open();
  await user.dropFile(page, "class.csv", ["y,name,x,group", ...rows].join("\n"));
  await field(page, "Response").selectOption({ label: "y" });
  const regressors = page.getByRole("group", { name: "Regressors" });
  await button(regressors, "All").click();
  expect(await field(page, "Formula").inputValue()).toBe("y ~ x + group");
  await field(regressors, "name").check();
  await expectText(page.locator(".inputs .note"), /its own value of “name”/);
});

test("hostile column names are only ever text", async () => {
  const hostile = "<img src=x onerror=window.hacked=1>";
  const page = await site.open();
  await user.dropFile(page, "<b>data</b>.csv", smallFile(["constructor", "__proto__", hostile], ","));
  await field(page, "Response").selectOption({ label: "constructor" });
  await button(page.getByRole("group", { name: "Regressors" }), "All").click();
  await page.getByRole("group", { name: "Terms with no effect" }).getByLabel(hostile).check();
  expect(await user.pValueOf(page, "F")).toBe(P_OF_Z);

  await button(page, /^More intervals for .*<img/).click();
  await user.unfold(page, "Diagnostics");
  await user.unfold(page, "Preview");
  await expectText(page.locator(".figure h3"), /<img src=x onerror.*95% intervals[^]*Partial residuals/);
  await expectText(page.locator(".coefficients"), /__proto__/);
  await user.chooseSharing(page, "Element");
  await field(page, "Include the data").check();
  const snippet = await field(page, "Element to copy").inputValue();
  const { bytes } = await downloadBy(page, button(page, /^Save as SVG.*95% intervals/));
  expect(snippet + bytes).not.toContain("<img");

  const course = await site.openCoursePage(snippet);
  expect(await user.pValueOf(course, "F")).toBe(P_OF_Z);
  for (const shown of [page, course]) {
    expect(await shown.locator("img").count()).toBe(0);
    expect(await shown.evaluate(() => [window.hacked, Object.keys(Object.prototype)])).toEqual([undefined, []]);
  }
});

test("a mistake is marked beside its input, and the old results are marked as stale", async () => {
  const page = await user.openOwnFile(site);
  await field(page, "Null hypothesis").fill("value, capitol");
  await expectText(page.locator(".code-input .error"), /capital/);
  expect(await page.locator(".error mark").innerText()).toBe("capitol");
  expect(await field(page, "Null hypothesis").getAttribute("aria-invalid")).toBe("true");
  await expectText(page.locator(".status"), /for earlier inputs/);
  expect(await page.locator(".stale[inert] .answer").count()).toBe(1);

  await field(page, "Null hypothesis").fill("factor(year)");
  await user.unfold(page, "Level and draws");
  await field(page, "Level α").fill("5");
  await expectText(page.locator(".options .error"), /alpha/);
  await field(page, "Level α").fill("0.2");
  await button(page, "I have weighed this").click();
  await expectText(page.locator(".answer h2"), /20% level/);
});

test("a file that cannot be read leaves the work as it was", async () => {
  const page = await user.openOwnFile(site);
  await user.dropFile(page, "survey.dta", "<stata_dta><header><release>118</release>");
  await expectText(page.locator(".inputs .error"), /Stata/);
  await expectText(page.locator(".data-name"), /firms\.csv/);
  expect(await user.pValueOf(page, "F")).toBe(user.YEAR_EFFECTS.F.toFixed(3));
  await user.unfold(page, "Preview");
  await field(page, "Type of year").selectOption("text");
  await page.locator(".inputs .error").waitFor({ state: "detached" });
});

test("typing completes names and moves the ticks, and ticking rewrites the text", async () => {
  const page = await user.openOwnFile(site);
  const formula = field(page, "Formula");
  await formula.fill("invest ~ value + ");
  await formula.pressSequentially("cap");
  await page.getByRole("option", { name: "capital", selected: true }).waitFor();
  await formula.press("Enter");
  expect(await formula.inputValue()).toBe("invest ~ value + capital");
  await expectText(page.getByRole("group", { name: "Regressors" }), /2 of 4/);

  await field(page, "Null hypothesis").fill("value = 0.1, cap*");
  await finished(page);
  await button(page, "More intervals for capital").click();
  await page.getByRole("group", { name: "Regressors" }).getByLabel("capital", { exact: true }).uncheck();
  expect([await formula.inputValue(), await field(page, "Null hypothesis").inputValue()]).toEqual([
    "invest ~ value",
    "value = 0.1",
  ]);
  await finished(page);
  expect(await page.getByRole("heading", { name: "Intervals" }).count()).toBe(0);
});

test("500 columns are picked by search and by range", async () => {
  const names = Array.from({ length: 500 }, (_, index) => `v${index + 1}`);
  const rows = Array.from({ length: 40 }, (_, row) =>
    names.map((_, column) => Math.sin((row + 1) ** 2 * (column + 1))),
  );
  const page = await site.open();
  await user.dropFile(page, "wide.csv", [names, ...rows].join("\n"));
  await field(page, "Response").selectOption({ label: "v1" });
  const regressors = page.getByRole("group", { name: "Regressors" });
  await field(regressors, "v2").click();
  await field(regressors, "v5").click({ modifiers: ["Shift"] });
  await regressors.getByRole("searchbox").fill("v49");
  await button(regressors, "All of these").click();
  await button(page.getByRole("group", { name: "Terms with no effect" }), "All").click();
  await finished(page);
  await expectText(await user.grounds(page), /m = 16 coefficients, r = 15 restrictions/);
});
