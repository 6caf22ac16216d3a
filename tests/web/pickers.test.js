import { describe, expect, test } from "vitest";
import { complete } from "../../web/app/inputs/completion.ts";
import { EMPTY_FORMULA, factorTerm, withColumns, writeFormula } from "../../web/app/inputs/formula.ts";
import { addTerms, removeTerms, testedTerms } from "../../web/app/inputs/hypothesis-items.ts";
import { outlineModel } from "../../web/index.ts";

const names = ["y", "a b", "x`1", "año", "2020", "log", "back\\slash", "a,b", "I", "_x", "x.1", "z"];
const columns = names.map((name, column) => ({
  name,
  type: "number",
  values: Array.from({ length: 30 }, (_, row) => Math.sin((row + 1) ** 2 * (column + 1))),
}));
const start = { ...EMPTY_FORMULA, response: "y" };

describe("the model's picker", () => {
  test.each([[names.slice(1, 8)], [names.slice(1, -1)], [names.slice(1)]])(
    "writes what the core reads as %j",
    async (picked) => {
      const model = writeFormula(withColumns(start, picked, true), columns);
      const { terms } = await outlineModel({ rows: 30, columns, notes: [] }, model);
      expect(terms.flatMap((term) => term.columns)).toEqual(picked);
      const written = terms.map((term) => term.name);
      expect([...testedTerms(addTerms("", written, written), written)]).toEqual(written);
    },
  );

  test("writes a dot for most of many columns", () => {
    const formula = withColumns(start, names.slice(1, -1), true);
    const written = writeFormula({ ...formula, intercept: false, terms: [...formula.terms, factorTerm("z")] }, columns);
    expect(written).toBe("y ~ . - z + factor(z) - 1");
  });

  test("removes every term that reads a column", () => {
    const terms = [factorTerm("z"), { name: "log:z", columns: ["log", "z"] }, { name: "log", columns: ["log"] }];
    expect(writeFormula(withColumns({ ...start, terms }, ["z"], false), columns)).toBe("y ~ log");
  });
});

describe("the hypothesis's picker", () => {
  const terms = ["x1", "x2", "poly(z, 2)", "x1:factor(q)", "`a*b`"];

  test.each([
    ["x1; poly(z,2)", ["x1", "poly(z, 2)"]],
    ["factor(q):x1", ["x1:factor(q)"]],
    ["*:factor(q)", ["x1:factor(q)"]],
    ["x*", ["x1", "x2", "x1:factor(q)"]],
    ["`a*b`", ["`a*b`"]],
    ["2*x1 = x2", []],
  ])("ticks the terms of %s", (hypothesis, ticked) => {
    expect([...testedTerms(hypothesis, terms)]).toEqual(ticked);
  });

  test("spells a wildcard out, and leaves equations alone", () => {
    expect(removeTerms("x*, x1 = 2*x2", terms, ["x2"])).toBe("x1, x1:factor(q), x1 = 2*x2");
    expect(addTerms("x1 = 1\nx2", terms, ["x2", "`a*b`"])).toBe("x1 = 1, x2, `a*b`");
  });
});

describe("completion", () => {
  const offered = ["income", "`net income`", "firm[IBM]", "firm[US Steel]", "factor(year)[1936]"];

  test.each([
    ["y ~ log(INC", 8, ["income", "`net income`"]],
    ["`a b` + `net i", 8, ["`net income`"]],
    ["firm[US S", 0, ["firm[US Steel]"]],
    ["x, factor(year)[19", 3, ["factor(year)[1936]"]],
  ])("of %s", (text, start, matches) => {
    expect(complete(text, text.length, offered)).toEqual({ start, matches });
  });

  test.each(["y ~ ", "x = 19", "firm[IBM]"])("offers nothing after %j", (text) => {
    expect(complete(text, text.length, offered)).toBeUndefined();
  });
});
