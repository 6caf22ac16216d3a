// What a user does on the calculator, and the values from R that the tests expect to read there.
import { readFileSync } from "node:fs";

export const GRUNFELD = readFileSync(new URL("../../public/examples/grunfeld.csv", import.meta.url), "utf8");
export const GRUNFELD_MODEL = "invest ~ value + capital + firm + factor(year)";

// R 4.2.2, car 3.1.1, sandwich 3.0.2:
//   u <- lm(invest ~ value + capital + firm + factor(year), read.csv("public/examples/grunfeld.csv"))
//   h <- grep("^factor", names(coef(u)), value = TRUE); test <- linearHypothesis(u, h); W <- 19 * test$F[2]
//   test$P[2]; pchisq(c(W, 220 * log(1 + W / 188), 220 * W / (188 + W)), 19, lower.tail = FALSE)
//   linearHypothesis(u, h, vcov. = vcovHC(u, "HC3"))$P[2]
export const YEAR_EFFECTS = {
  F: 0.1380065504,
  Wald: 0.12148715742,
  LR: 0.06874945945,
  LM: 0.10422164455,
  "Robust Wald (HC3)": 0.1930630357,
};

//   d <- read.csv("public/examples/longley.csv"); anova(lm(TOTEMP ~ UNEMP + ARMED + YEAR, d), lm(TOTEMP ~ . - Obs, d))
export const LONGLEY_F = 0.2270322053;

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const finished = (scope) => scope.locator(".results[data-state=done]").waitFor();

export const choose = (scope, menu, label) => field(scope, menu).selectOption({ label });

export async function unfold(scope, title) {
  const summary = scope.locator("summary", { hasText: new RegExp(`^${title}`) }).first();
  if (!(await summary.evaluate((element) => element.parentElement.open))) await summary.click();
  await summary.locator("+ *").waitFor();
}

export async function dropFile(page, name, text) {
  await page.locator(".page").waitFor();
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent(".page", "drop", { dataTransfer });
}

export async function typeAnalysis(scope, model, hypothesis) {
  await field(scope, "Formula").fill(model);
  await field(scope, "Null hypothesis").fill(hypothesis);
  await field(scope, "Null hypothesis").blur();
  await finished(scope);
}

/** The page with Grunfeld's data as a user's own file, and its year effects tested. */
export async function openOwnFile(site, options) {
  const page = await site.open("#draws=499&v=1", options);
  await dropFile(page, "firms.csv", GRUNFELD);
  await typeAnalysis(page, GRUNFELD_MODEL, "factor(year)");
  return page;
}

/** Few draws, unless `extra` says otherwise, keep the tests quick. */
export async function openExample(site, id, { extra = "", ...options } = {}) {
  const page = await site.open(`#example=${id}&draws=499${extra}&v=1`, options);
  await finished(page);
  return page;
}

/** A table as `{ row's name: { column's name: text } }`. */
export function tableCells(scope, label) {
  return scope.getByRole("table", { name: label, exact: true }).evaluate((table) => {
    const texts = (row) =>
      [...row.cells].map((cell) => {
        const copy = cell.cloneNode(true);
        copy.querySelector("sup")?.remove(); // the letter of a note
        return copy.textContent;
      });
    const [headers, ...rows] = [...table.rows].map(texts).filter((cells) => cells.length > 1);
    return Object.fromEntries(
      rows.map((cells) => [cells[0], Object.fromEntries(headers.map((name, at) => [name, cells[at]]))]),
    );
  });
}

export async function regressionRow(scope, coefficient) {
  await finished(scope);
  return (await tableCells(scope, "Coefficients"))[coefficient];
}

/** The table of kept models, as rows of texts. */
export const keptRows = (scope) =>
  scope
    .getByRole("table", { name: "Kept models" })
    .evaluate((table) => [...table.tBodies[0].rows].map((row) => [...row.cells].map((cell) => cell.textContent)));

/** The finished table of tests, which is folded at first. */
export async function testTable(scope) {
  await finished(scope);
  if (await scope.getByText("The table, with the reasons").count()) await unfold(scope, "The table, with the reasons");
  return tableCells(scope, "Test results");
}

/** The note under the table that a test's letter points to, if it has one. */
export function noteOn(scope, test) {
  return scope.locator(".test-table").evaluate((panel, test) => {
    const name = [...panel.querySelectorAll("tbody th")].find((cell) => cell.firstChild.textContent === test);
    const letter = name.querySelector("sup")?.textContent.trim();
    return [...panel.querySelectorAll("dt")].find((mark) => mark.textContent === letter)?.nextSibling.textContent;
  }, test);
}

/** The answer's fold of reasons, sources and sizes. */
export async function grounds(scope) {
  await finished(scope);
  await unfold(scope, "Why this test");
  return scope.locator(".answer .fold-body").last();
}

export const pValueOf = async (scope, test) => (await testTable(scope))[test]["p-value"];

export async function exported(page, format) {
  await unfold(page, "Export Tables");
  await button(page, format).click();
  return field(page, `${format} export`).inputValue();
}

/** Every number of the report, unrounded. */
export async function reportOf(page) {
  await finished(page);
  return JSON.parse(await exported(page, "JSON")).report;
}

export async function chooseSharing(page, kind) {
  await unfold(page, "Share and embed");
  await button(page.getByRole("group", { name: "Way of sharing" }), kind).click();
}

/** For `prepare`: the page then counts its workers, and the ranges of draws that it hands them. */
export const countWork = (context) =>
  context.addInitScript(() => {
    window.counts = { workers: 0, ranges: 0 };
    window.Worker = class extends Worker {
      postMessage(message, ...rest) {
        if (message.wasm) window.counts.workers++;
        if (message.name === "work") window.counts.ranges++;
        super.postMessage(message, ...rest);
      }
    };
  });
