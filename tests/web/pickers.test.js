import { describe, expect, test } from "vitest";
import { dataColumns } from "../../web/app/calculator/columns.ts";
import { EMPTY_FORMULA, factorTerm, factorWithBase, plainTerm } from "../../web/app/calculator/formula.ts";
import { withColumns, writeFormula } from "../../web/app/calculator/formula.ts";
import * as edit from "../../web/app/calculator/hypothesis-items.ts";
import { couldBeGroups, namesGroups } from "../../web/app/inputs/column-hints.ts";
import { complete } from "../../web/app/inputs/completion.ts";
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
      const hypothesis = edit.writeHypothesis(edit.withTerms([], terms));
      const { items } = await outlineModel({ rows: 30, columns, notes: [] }, model, { hypothesis });
      expect(items.flatMap((item) => item.terms)).toEqual(terms.map((term) => term.name));
    },
  );

  test("writes a dot for most of many columns", () => {
    const formula = withColumns(start, names.slice(1, -1), true);
    const written = writeFormula({ ...formula, intercept: false, terms: [...formula.terms, factorTerm("z")] }, columns);
    expect(written).toBe("y ~ . - z + factor(z) - 1");
  });

  test("writes effects after a bar, and lists the terms beside a new variable", () => {
    expect(writeFormula({ ...start, effects: [plainTerm("a b")] }, columns)).toBe("y ~ 1 | `a b`");
    const plain = ["a", "b", "c", "d", "e", "f", "g", "h"];
    const table = { columns: ["y", ...plain].map((name) => ({ name, type: "number" })) };
    const written = writeFormula(withColumns(start, plain, true), dataColumns(table, { twice: "2 * a" }));
    expect(written).toBe("y ~ a + b + c + d + e + f + g + h");
  });

  test("writes a base level that the core reads, whatever its label", async () => {
    const labels = ["plain", 'a "quoted" \\ label', "7"];
    const group = { name: "g", type: "text", values: Array.from({ length: 30 }, (_, row) => labels[row % 3]) };
    for (const base of labels) {
      const model = `y ~ ${factorWithBase(group, base).name}`;
      const [term] = (await outlineModel({ rows: 30, columns: [columns[0], group], notes: [] }, model)).terms;
      expect(labels.filter((label) => !term.coefficients.some((name) => name.endsWith(`[${label}]`)))).toEqual([base]);
    }
  });

  test("removes every term that reads a column", () => {
    const terms = [factorTerm("z"), { name: "log:z", columns: ["log", "z"] }, { name: "log", columns: ["log"] }];
    expect(writeFormula(withColumns({ ...start, terms }, ["z"], false), columns)).toBe("y ~ log");
  });
});

describe("the hypothesis's picker", () => {
  const quarter = { name: "q", type: "number", values: Array.from({ length: 30 }, (_, row) => 1 + (row % 4)) };
  const renamed = ["y", "x1", "x2", "z", "a*b"].map((name, place) => ({ ...columns[place], name }));
  const table = { rows: 30, columns: [...renamed, quarter], notes: [] };

  async function read(hypothesis) {
    const model = "y ~ x1 + x2 + poly(z, 2) + `a*b` + factor(q) + x1:factor(q)";
    const { terms, items } = await outlineModel(table, model, { hypothesis });
    return {
      term: (name) => terms.find((term) => term.name === name),
      items: items.map((item) => ({ ...item, text: hypothesis.slice(item.start, item.end) })),
    };
  }

  test.each([
    ["x1; poly(z,2)", ["x1", "poly(z, 2)"]],
    ["factor(q):x1", ["x1:factor(q)"]],
    ["*:factor(q)", ["x1:factor(q)"]],
    ["x*", ["x1", "x2", "x1:factor(q)"]],
    ["`a*b`", ["`a*b`"]],
    ["2*x1 = x2", []],
  ])("ticks the terms of %s", async (hypothesis, ticked) => {
    expect([...edit.testedTerms((await read(hypothesis)).items)]).toEqual(ticked);
  });

  test("spells a wildcard out, and leaves equations and mistakes alone", async () => {
    const { term, items } = await read("x*, x1 = 2*x2\nx9");
    expect(edit.writeHypothesis(edit.withoutTerms(items, [term("x2")]))).toBe("x1, x1:factor(q), x1 = 2*x2, x9");
    expect(edit.writeHypothesis(edit.withTerms(items, [term("x2"), term("`a*b`")]))).toBe("x*, x1 = 2*x2, x9, `a*b`");
  });

  test("writes some levels one by one, and all of them as their term", async () => {
    const { term, items } = await read("x2, factor(q)[3]");
    const quarters = term("factor(q)");
    const picking = (tested) => edit.writeHypothesis(edit.withCoefficients(items, quarters, tested));
    expect(edit.testedCoefficients(items, quarters)).toEqual(["factor(q)[3]"]);
    expect(picking(["factor(q)[2]", "factor(q)[4]"])).toBe("x2, factor(q)[2], factor(q)[4]");
    expect(picking(quarters.coefficients)).toBe("x2, factor(q)");
  });
});

test.each([
  ["t", (row) => 1990 + (row % 10), true],
  ["firmId", (row) => Math.floor(row / 10), true],
  ["education", (row) => 8 + (row % 10), false],
  ["paid", (row) => row % 7, false],
  ["state", (row) => row % 2, false],
  ["price", (row) => 1900.5 + (row % 10), false],
])("whether the numbers of %s are taken for years or codes", (name, valueAt, expected) => {
  const column = { name, type: "number", values: Array.from({ length: 100 }, (_, row) => valueAt(row)) };
  expect(couldBeGroups(column) && namesGroups(column)).toBe(expected);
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
