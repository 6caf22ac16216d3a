// No export may say more than the verdict and the check allow.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import * as manyreg from "../../web/index.ts";
import { modelTable } from "../../web/report/export/model-table.ts";
import { regressionTable } from "../../web/report/export/regression.ts";
import { toPlainText } from "../../web/report/export/text-table.ts";
import { checkModelColumn } from "../../web/report/model-column.ts";

const { analyze, keepModel, methodsParagraph, regress, regressionCsv, withTests } = manyreg;
const example = (name) =>
  manyreg.readTable(readFileSync(new URL(`../../public/examples/${name}.csv`, import.meta.url)));
const [grunfeld, macro, events] = await Promise.all(["grunfeld", "macrodata", "event-study"].map(example));
const WRITERS = ["modelTableCsv", "modelTableHtml", "modelTableLatex", "modelTableMarkdown"];
const model = "invest ~ value + capital";
const rowOf = ({ rows }, label) => rows.find(([first]) => first === label);

describe("a cautioned row", async () => {
  const spec = { model, clusterBy: "firm", check: true };
  const regression = await regress(grunfeld, spec);
  const column = checkModelColumn(JSON.parse(JSON.stringify(keepModel(regression, spec))));

  test("has a dagger in place of its stars, while the other rows keep theirs", () => {
    expect(regression.coefficients[2].pValue).toBeLessThan(0.05);
    expect(rowOf(modelTable([column]), "capital")[1]).toBe("0.228 †");
    expect(rowOf(modelTable([column]), "value")[1]).toBe("0.115***");
    expect(modelTable([column], { hidden: ["capital"] }).remarks.join()).not.toContain("†");
  });

  test("has its reason in every export", () => {
    const texts = [
      ...WRITERS.map((writer) => manyreg[writer]([column])),
      toPlainText(regressionTable(regression)),
      regressionCsv(regression),
      methodsParagraph(regression, spec),
      manyreg.rScript(regression, spec, grunfeld),
    ];
    for (const text of texts) expect(text).toMatch(/capital.*The jackknife does not rule out zero/);
  });
});

describe("a standing doubt", async () => {
  const spec = { model, hypothesis: "value", tests: ["f"], intervals: [{ of: "value" }], leading: true, draws: 199 };
  const [report, regression] = [await analyze(grunfeld, spec), await regress(grunfeld, { model, check: true })];
  const column = withTests(keepModel(regression, spec), report, "value");

  test("takes the column's stars, and marks its tests", () => {
    const { rows } = modelTable([column]);
    expect(rows.flat().join()).not.toContain("*");
    expect(rows.slice(-2).map(([, cell]) => cell.at(-1))).toEqual(["†", "†"]);
  });

  test("is in every export, and none of them decides", () => {
    const texts = [
      ...WRITERS.map((writer) => manyreg[writer]([column])),
      ...["resultsCsv", "resultsLatex", "resultsMarkdown"].map((writer) => manyreg[writer](report)),
      ...[report, regression].flatMap((one) => [methodsParagraph(one, spec), manyreg.rScript(one, spec, grunfeld)]),
      toPlainText(regressionTable(regression)),
      regressionCsv(regression),
    ];
    for (const text of texts) {
      expect(text).toContain("A doubt stands. The rows are a panel");
      expect(text).not.toContain("rejected");
    }
    const { data } = Papa.parse(manyreg.resultsCsv(report).trim(), { header: true });
    expect(new Set(data.map(({ reject }) => reject))).toEqual(new Set([""]));
  });

  test("is repeated by the methods paragraph once it is dismissed", async () => {
    const weighed = { ...spec, dismiss: ["panel-not-clustered"] };
    expect(methodsParagraph(await analyze(grunfeld, weighed), weighed)).toMatch(
      /weighed and set aside\. The rows are a panel.*The hypothesis is rejected at the 5% level/,
    );
  });
});

test("instruments bring their estimator, their tests and their sources", async () => {
  const spec = { model: "infl ~ 1 | unemp ~ lag(unemp, 1:2)", errorLags: 4, estimator: "liml", check: true };
  const regression = await regress(macro, spec);
  const plain = keepModel(await regress(macro, { model: "infl ~ unemp" }), {});
  const columns = [plain, checkModelColumn(keepModel(regression, spec))];
  expect(rowOf(modelTable(columns), "Estimator")).toEqual(["Estimator", "Least squares", "LIML"]);
  const { firstStage, overidentification, endogeneity } = regression.instruments;
  const { data } = Papa.parse(manyreg.modelTableCsv(columns), { dynamicTyping: true });
  expect(data).toContainEqual(["Effective F for unemp", null, null, firstStage[0].effectiveF]);
  expect(data).toContainEqual(["Overidentification, p-value", null, null, overidentification.pValue]);
  expect(data).toContainEqual(["Endogeneity, p-value", null, null, endogeneity.pValue]);
  expect(regressionCsv(regression)).toMatch(/Estimator: LIML[^]*First stage of unemp/);
  const paragraph = methodsParagraph(regression, spec);
  expect(paragraph).toMatch(/limited-information.*Montiel Olea and Pflueger 2013.*Hansen’s J/);
  expect(paragraph).not.toContain("fixed effects");
});

test("the methods paragraph describes imputation, and the jackknife on stretches of time", async () => {
  const panel = { unit: "region", time: "year" };
  const staggered = { model: "employment ~ att(adopted) | region + year", panel, clusterBy: "region" };
  expect(methodsParagraph(await regress(events, staggered), staggered)).toMatch(
    /by imputation \(Borusyak, Jaravel and Spiess 2024\).*untreated rows alone/,
  );
  const tests = [{ method: "jackknife", blocks: 8 }];
  const serial = { model: "infl ~ diff(unemp)", hypothesis: "diff(unemp)", errorLags: 4, tests };
  expect(methodsParagraph(await analyze(macro, serial), serial)).toMatch(
    /Jackknife \(8 stretches of time; Hansen 2022.*leaves out each stretch of time/,
  );
});

test("a column that an earlier version kept opens with its stars", () => {
  const kept = {
    response: "y",
    coefficients: [{ name: "x", estimate: 1, standardError: 0.25, pValue: 0.001 }],
    effects: [],
    n: 50,
    rSquared: 0.2,
    adjustedRSquared: 0.1,
    withinRSquared: null,
    standardErrors: "Classical",
    tests: [{ hypothesis: "x", test: "F", pValue: 0.001 }],
  };
  const table = modelTable([checkModelColumn(kept)]);
  expect([table.caption, rowOf(table, "x")[1], table.remarks.length]).toEqual([
    "Least-squares estimates",
    "1.00***",
    1,
  ]);
});
