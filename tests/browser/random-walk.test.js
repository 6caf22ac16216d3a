// A seeded walk through the page. After each step, the numbers on show must be those that the API gives, from scratch,
// for the inputs on show. The harness fails the test if anything threw.
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, readTable, regress } from "../../web/index.ts";
import { formatNumber, formatPValue } from "../../web/report/format.ts";
import * as user from "./calculator.js";
import { expectText, PATIENCE_MS, useSite } from "./harness.js";

const site = useSite();
const { button, field } = user;

const FILES = {
  "firms.csv": user.GRUNFELD,
  "six-firms.csv": user.GRUNFELD.split("\n").slice(0, 121).join("\n"),
  "other.csv": "y,x\n1,2\n3,5\n4,4\n8,9\n5,5\n2,4\n7,6\n",
};
const MODELS = [
  "invest ~ value",
  "invest ~ value + capital",
  "invest ~ value * capital | firm",
  "y ~ x",
  "invest ~ (",
  "",
];
const HYPOTHESES = ["value", "value = 0.1", "slope(value) = 0.15", "capital", "x", "", ""];
const STEPS = 45;

const pick = (list, number) => list[number % list.length];

/** A control that is not on offer makes the step an empty one. */
async function press(controls, number = 0) {
  await controls.evaluateAll((found, number) => {
    const offered = found.filter((control) => !control.closest("[inert]"));
    offered[number % offered.length]?.click();
  }, number);
}

async function type(page, label, text) {
  await field(page, label).fill(text);
  await field(page, label).blur();
}

const ACTIONS = {
  model: (page, number) => type(page, "Formula", pick(MODELS, number)),
  hypothesis: (page, number) => type(page, "Null hypothesis", pick(HYPOTHESES, number)),
  tick: (page, number) => press(page.locator(".picker input[type=checkbox]"), number),
  keep: (page) => press(button(page, /^Keep/)),
  reopen: (page, number) => press(button(page, /^Open \(/), number),
  remove: (page, number) => press(button(page, /^Remove \(/), number),
  undo: (page) => page.keyboard.press("ControlOrMeta+z"),
  redo: (page) => press(button(page, "Redo")),
  async file(page, number) {
    const name = pick(Object.keys(FILES), number);
    await user.dropFile(page, name, FILES[name]);
    await expectText(page.locator(".data-name"), name);
  },
  async reload(page) {
    await expectText(page.locator(".masthead-tools"), /Kept in this browser/);
    await page.reload();
    await field(page, "Formula").waitFor();
  },
};
const OFTEN = ["model", "tick", "keep", "keep", "reopen", "undo", "undo"];

/** Dimmed results do not count as on show. */
const readPage = (page) =>
  page.evaluate(() => {
    for (const summary of document.querySelectorAll("summary"))
      if (summary.textContent.startsWith("The table, with the reasons")) summary.parentElement.open = true;
    const box = (label) =>
      [...document.querySelectorAll("label")].find((one) => one.textContent === label).control.value;
    const rowsOf = (name) => {
      const table = document.querySelector(`table[aria-label="${name}"]`);
      if (!table || table.closest(".stale")) return [];
      const [headers, ...rows] = [...table.rows].filter((row) => row.cells.length > 1);
      const place = [...headers.cells].findIndex((cell) => /^(Estimate|p-value)/.test(cell.textContent));
      return rows.map((row) => [row.cells[0].firstChild.textContent, row.cells[place].textContent]);
    };
    return {
      inputs: {
        file: document.querySelector(".data-name b").textContent,
        model: box("Formula"),
        hypothesis: box("Null hypothesis"),
      },
      estimates: rowsOf("Coefficients").map(([, estimate]) => estimate),
      pValue: rowsOf("Test results").find(([name]) => name === "F")?.[1],
      isDrawn: !/could not be drawn/.test(document.body.textContent),
    };
  });

function refused(error) {
  if (error.name !== "InputError") throw error;
}

async function expectedFor(inputs) {
  const { file, model, hypothesis } = inputs;
  const table = await readTable(FILES[file]);
  const regression = await regress(table, { model }).catch(refused);
  const report = await analyze(table, { model, hypothesis, tests: ["f"] }).catch(refused);
  return {
    inputs,
    estimates: regression?.coefficients.map(({ estimate }) => formatNumber(estimate)) ?? [],
    pValue: report && formatPValue(report.tests[0].pValue),
    isDrawn: true,
  };
}

test.each([1, 2])("walk %i never shows numbers that are not those of its inputs", async (seed) => {
  const page = await site.open("#tests=f&draws=99&v=3");
  await ACTIONS.file(page, 0);
  await ACTIONS.model(page, 1);
  await ACTIONS.hypothesis(page, 0);
  const step = fc.tuple(fc.constantFrom(...Object.keys(ACTIONS), ...OFTEN), fc.nat(1000), fc.nat(3));
  const taken = [];
  const checked = { estimates: 0, pValues: 0 };
  for (const [name, number, patience] of fc.sample(fc.noBias(step), { seed, numRuns: STEPS })) {
    taken.push(`${name} ${number}`);
    await ACTIONS[name](page, number);
    // A quarter of the steps come before the page has caught up with the last.
    if (patience === 0) continue;
    await expect
      .poll(
        async () => {
          const shown = await readPage(page);
          expect(shown).toEqual(await expectedFor(shown.inputs));
          checked.estimates += shown.estimates.length > 0;
          checked.pValues += shown.pValue !== undefined;
          return true;
        },
        { timeout: PATIENCE_MS / 3, message: taken.join(", ") },
      )
      .toBe(true);
  }
  expect(checked.estimates).toBeGreaterThan(STEPS / 4);
  expect(checked.pValues).toBeGreaterThan(0);
});
