import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import * as user from "./calculator.js";
import { downloadBy, expectText, PATIENCE_MS, SITE_FOLDER, useSite } from "./harness.js";

const site = useSite();
const { button, field, pValueOf } = user;
const YEARS_F = user.YEAR_EFFECTS.F.toFixed(3);
const LONGLEY_F = user.LONGLEY_F.toFixed(3);
const scriptTag = () => `<script src="${site.host.url}manyreg.js" defer></script>`;

test("the iframe computes in a sandbox on a second origin, as the teacher set it up, and reports its height", async () => {
  const teacher = await user.openOwnFile(site);
  await user.chooseSharing(teacher, "Iframe");
  await field(teacher, "Include the data").check();
  await field(teacher.getByRole("group", { name: "Readers may change" }), "Model").uncheck();
  await field(teacher, "Theme").selectOption({ label: "Dark" });
  await field(teacher, "Run at once").uncheck();
  const snippet = (await field(teacher, "Iframe to copy").inputValue()).replace(
    /sandbox="[^"]*"/,
    'sandbox="allow-scripts"',
  );

  const listener = "<script>messages = []; onmessage = (event) => messages.push(event.data)</script>";
  const course = await site.openCoursePage(listener + snippet);
  const frame = course.frameLocator("iframe");
  await button(frame, "Run the tests").click();
  expect(await pValueOf(frame, "F")).toBe(YEARS_F);
  expect([await field(frame, "Formula").count(), await field(frame, "Null hypothesis").count()]).toEqual([0, 1]);
  await frame.locator("svg[role=img]").first().waitFor();
  expect(await frame.locator(".coefficients").count()).toBe(0);
  expect(await frame.locator(".embed").evaluate((root) => getComputedStyle(root).colorScheme)).toBe("dark");

  const height = await frame.locator("body").evaluate((body) => Math.ceil(body.getBoundingClientRect().height));
  await expect
    .poll(() => course.evaluate("messages.slice(-2)"), { timeout: PATIENCE_MS })
    .toEqual([
      { type: "manyreg:height", height },
      { subject: "lti.frameResize", height },
    ]);
});

test("two elements on one page compute, share workers, emit their reports, start when seen, and keep styles apart", async () => {
  site.other.pages.set("firms.csv", user.GRUNFELD);
  const course = await site.openCoursePage(
    `${scriptTag()}${scriptTag()}
    <style>* { color: rgb(255, 0, 0) !important; letter-spacing: 9px; text-transform: uppercase }</style>
    <script>reports = {}; addEventListener("manyreg-report", (event) => (reports[event.target.id] = event.detail))</script>
    <h2 id="outside" class="hint">A lesson</h2>
    <manyreg-calculator id="first" example="longley"></manyreg-calculator>
    <div style="height: 4000px"></div>
    <manyreg-calculator id="second" src="firms.csv" model="${user.GRUNFELD_MODEL}" hypothesis="factor(year)" tests="f, lr"
      dismiss="panel-not-clustered">
    </manyreg-calculator>`,
    { prepare: user.countWork },
  );
  const [first, second] = [course.locator("#first"), course.locator("#second")];
  expect(await pValueOf(first, "F")).toBe(LONGLEY_F);
  expect(site.requests).not.toContain(`${site.other.url}firms.csv`);
  await second.scrollIntoViewIfNeeded();
  expect(await pValueOf(second, "F")).toBe(YEARS_F);
  expect(await course.evaluate("counts.workers <= navigator.hardwareConcurrency")).toBe(true);
  const reports = await course.evaluate("reports");
  expect(reports.first.tests[0].pValue).toBeCloseTo(user.LONGLEY_F, 8);
  expect(reports.second.tests[1].pValue).toBeCloseTo(user.YEAR_EFFECTS.LR, 9);

  const styleOf = (locator) =>
    locator.evaluate((element) =>
      ["color", "letterSpacing", "textTransform", "fontSize"].map((name) => getComputedStyle(element)[name]),
    );
  expect(await styleOf(first.locator(".answer h2"))).toEqual(["rgb(28, 34, 41)", "normal", "none", "22px"]);
  expect(await styleOf(course.locator("#outside"))).toEqual(["rgb(255, 0, 0)", "9px", "uppercase", "24px"]);

  await second.evaluate((element) => element.setAttribute("alpha", "0.2"));
  await second.scrollIntoViewIfNeeded();
  await expectText(second.locator(".answer h2"), /20% level/);
});

test("an element with a wrong attribute or unreachable data says so", async () => {
  const course = await site.openCoursePage(`${scriptTag()}
    <manyreg-calculator example="longley" panels="answer, plots"></manyreg-calculator>
    <manyreg-calculator src="absent.csv" model="y ~ x" hypothesis="x"></manyreg-calculator>`);
  await expectText(
    course.getByRole("alert"),
    /“panels” must be[^]*absent\.csv could not be loaded: the server answered 404/,
  );
});

test("the self-contained file computes from disk with the network off", async () => {
  const teacher = await user.openOwnFile(site);
  await user.chooseSharing(teacher, "HTML file");
  await user.unfold(teacher.locator(".share"), "Preview");
  await teacher.locator("manyreg-calculator").scrollIntoViewIfNeeded();
  expect(await pValueOf(teacher.locator("manyreg-calculator"), "F")).toBe(YEARS_F);

  const { name, bytes } = await downloadBy(teacher, button(teacher, "Save manyreg.html"));
  const folder = mkdtempSync(join(tmpdir(), "manyreg-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), bytes);
  const student = await site.open(pathToFileURL(join(folder, name)).href, { offline: true });
  expect(await pValueOf(student, "F")).toBe(YEARS_F);

  // It holds the parts that the teacher's page had not needed.
  await student
    .locator("manyreg-calculator")
    .evaluate((element) => element.setAttribute("lab", '{"preset":"gregory"}'));
  await student.locator(".lab svg[role=img]").waitFor();
});

test("the site's folder works from disk", async () => {
  const address = pathToFileURL(join(SITE_FOLDER, "index.html")).href;
  const page = await site.open(`${address}#example=longley&v=1`, { offline: true });
  expect(await pValueOf(page, "F")).toBe(LONGLEY_F);
  await page.locator("svg[role=img]").first().waitFor();
});

test("manyreg.js works alone when it is copied beside a page, and start.js fetches its parts from the site", async () => {
  site.other.pages.set("manyreg.js", readFileSync(join(SITE_FOLDER, "manyreg.js")));
  for (const script of ["manyreg.js", `${site.host.url}start.js`]) {
    site.host.isDown = script === "manyreg.js";
    const course = await site.openCoursePage(
      `<script src="${script}" defer></script><manyreg-calculator example="longley"></manyreg-calculator>`,
    );
    expect(await pValueOf(course, "F")).toBe(LONGLEY_F);
    await course.locator("svg[role=img]").first().waitFor();
  }
});

test("the lab is shared and embedded in the same ways", async () => {
  const lab = { experiment: { n: 20, m: 10, r: 6, tests: ["f"], samples: 200 } };
  const teacher = await site.open(`#${new URLSearchParams({ lab: JSON.stringify(lab), v: "1" })}`);
  await user.chooseSharing(teacher, "Element");
  const listener = '<script>addEventListener("manyreg-result", () => (document.title = "done"))</script>';
  const course = await site.openCoursePage(listener + (await field(teacher, "Element to copy").inputValue()));
  await expectText(course.getByRole("status"), /The experiment is finished/);
  await expect.poll(() => course.title(), { timeout: PATIENCE_MS }).toBe("done");
});
