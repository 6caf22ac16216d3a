import { expect, test } from "vitest";
import { flagsFor, readingFlags } from "../../web/cli/reading-flags.ts";
import { inRepository, runCli } from "./cli-helpers.js";

const FILE = "g,y,x\na,1,10\nb,2,35\nc,6,20\nd,7,15\nAverage,4,20\n";
const MODEL = ["--model", "y ~ x", "--hypothesis", "x", "--method", "f", "--json"];
const run = (...flags) => runCli(inRepository("dist/cli.js"), ["test", "-", ...MODEL, ...flags], { input: FILE });

test("a note names the flag for the other reading, and the flag gives it", () => {
  const { stdout, stderr } = run();
  expect(JSON.parse(stdout).n).toBe(4);
  const [, flag, value] = /Read row 6 as data: (\S+) (\S+)\n/.exec(stderr);
  expect(JSON.parse(run(flag, value).stdout).n).toBe(5);
});

test("rows and codes are added to those of a settings file", () => {
  const flags = { "skip-rows": ["3", "7-9"], "missing-code": ["-99.9"], "merged-cells": "first" };
  expect(readingFlags(flags, { keepRows: [{ from: 2, to: 3 }], missingCodes: [-1] })).toEqual({
    keepRows: [{ from: 2, to: 2 }],
    skipRows: [
      { from: 3, to: 3 },
      { from: 7, to: 9 },
    ],
    missingCodes: [-1, -99.9],
    mergedCells: "first",
  });
});

test.each([
  [{ "keep-rows": ["9-7"] }, /--keep-rows .* not "9-7"/],
  [{ "missing-code": ["-99,9"] }, /--missing-code .* not "-99,9"/],
])("%j is refused", (flags, message) => expect(() => readingFlags(flags)).toThrow(message));

test("a column's name is quoted for the shell", () =>
  expect(flagsFor({ types: { a: "text", "it's $x": "text" } }, { types: { a: "text" } })).toBe(
    String.raw`--type 'it'\''s $x=text'`,
  ));
