import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import * as user from "./calculator.js";
import { expectAccessible, expectText, useSite } from "./harness.js";

const site = useSite();
const { button, field } = user;
const STATA = readFileSync(new URL("../web/samples/stata/haven-118.dta", import.meta.url));
const packed = (bytes) => gzipSync(bytes).toString("base64url");

test("a Stata file shows its labels and dates", async () => {
  const page = await site.open();
  await page.locator("input[type=file]").setInputFiles({ name: "survey.dta", mimeType: "", buffer: STATA });
  await expectText(page.locator(".inputs"), /4 rows, 5 columns\s+Read as a Stata file/);
  await user.unfold(page, "Preview");
  await expectText(page.locator(".preview"), /Hourly wage[^]*south \(2\)[^]*2024-02-29/);
  await expectAccessible(page);
});

test("an embed can carry a Stata file, whose labels show in the pickers and the regression", async () => {
  const settings = { name: "survey.dta", data: packed(STATA), model: "count ~ wage - 1", subset: "wage < 100", v: "2" };
  const page = await site.open(`embed.html#panels=regression&editable=data,model&${new URLSearchParams(settings)}`);
  await expectText(page.locator(".data-name"), /4 rows, 5 columns/);
  // (-70000 * 12.5 + 0 * -0.1) / (12.5^2 + 0.1^2)
  expect((await user.regressionRow(page, "wage Hourly wage")).Estimate).toBe("−5600");
  await user.unfold(page, "Pick the columns");
  await expectText(page.locator(".picker"), /wage\s+Hourly wage/);
});

test("a skipped row is restored in one click, which can be undone", async () => {
  const page = await site.open("", { viewport: { width: 375, height: 800 } });
  await user.dropFile(page, "marks.csv", "g,y,x\na,1,10\nb,2,30\nc,6,20\nAverage,3,20\n");
  await button(page, "Read row 5 as data").click();
  await expectText(page.locator(".data-name"), /4 rows/);
  await expectAccessible(page);
  await button(page.locator(".reading-notes"), "Undo").click();
  await expectText(page.locator(".data-name"), /3 rows/);
});

test("rows to skip can be typed, and a slip stays for correction", async () => {
  const page = await site.open();
  await user.dropFile(page, "five.csv", "y\n1\n5\n2\n8\n3\n");
  await user.unfold(page, "Preview");
  const rows = field(page, "Rows to skip");
  await rows.fill("2 to 3");
  await rows.press("Enter");
  await expectText(page.getByRole("alert"), /such as 2, 14-20/);
  expect(await rows.inputValue()).toBe("2 to 3");
  await rows.fill("2-3");
  await rows.press("Enter");
  await expectText(page.locator(".data-name"), /3 rows/);
});

test("a link whose data unpacks past the limit says so", async () => {
  const page = await site.open(`#data=${packed(Buffer.alloc(20 * 2 ** 20, "1\n"))}&v=1`);
  await expectText(page.getByRole("alert"), /over 5 MB, the limit for sharing/);
});
