// A row or a value is reinterpreted only on strong evidence, and each note offers the reading that was not chosen.
import { describe, expect, test } from "vitest";
import { contents, inputError, noteCodes, read, thrownBy } from "./read-helpers.js";

const lines = (count, write) => Array.from({ length: count }, (_, at) => `${write(at)}\n`).join("");
const valuesOf = (table, name) => Object.fromEntries(contents(table))[name];
const twice = (items) => [...items, ...items];

/** The file as read after taking the offer of a note. */
function readOtherwise(file, label, settings) {
  const offers = read(file, settings).notes.flatMap(({ alternatives = [] }) => alternatives);
  expect(offers.map((offer) => offer.label)).toContain(label);
  return read(file, offers.find((offer) => offer.label === label).read);
}

describe("rows", () => {
  test.each([
    ["a last group called Average", "g,y\nGood,9\nGood,8\nPoor,1\nPoor,2\nAverage,5\nAverage,4\n", 6],
    ["a last group called Total", "cover,y\nPart,3\nPart,4\nTotal,7\nTotal,9\n", 4],
    ["a doubling design", `n,bytes\n${lines(12, (at) => `${2 ** at},${8 * 2 ** at}`)}`, 12],
    ["a first respondent who spells out numbers", `age,kids\nthirty,two\n${lines(6, (at) => `${20 + at},1`)}`, 7],
    [
      "a first respondent who agrees in words",
      `a,b,c,d\nAgree,Neutral,Disagree,Often\n${lines(6, () => "1,4,2,5")}`,
      7,
    ],
    ["a first respondent who writes a phrase", `sex,hours\nF,whatever the job needs\n${lines(6, () => "F,40")}`, 7],
  ])("are all kept with %s", (_, file, rows) => expect(read(file)).toMatchObject({ rows, reading: { skipped: [] } }));

  test("a mean that the numbers bear out is skipped, and can be restored", () => {
    const file = "g,y,x\na,1,10\nb,2,30\nc,6,20\nAverage,3,20\n";
    expect(valuesOf(read(file), "y")).toEqual([1, 2, 6]);
    expect(valuesOf(readOtherwise(file, "Read row 5 as data"), "y")).toEqual([1, 2, 6, 3]);
  });

  test("one that they do not bear out is kept, and can be skipped", () => {
    const file = "g,y,x\na,1,10\nb,2,30\nc,6,20\nAverage,5,12\n";
    expect(valuesOf(read(file), "y")).toEqual([1, 2, 6, 5]);
    expect(valuesOf(readOtherwise(file, "Skip row 5"), "y")).toEqual([1, 2, 6]);
  });

  test("an offer keeps the options already chosen", () => {
    const table = readOtherwise("y,x\n1,2\n3,4\n-999,6\n", "Read -999 as missing in every column", {
      skipRows: [{ from: 2, to: 2 }],
    });
    expect(valuesOf(table, "y")).toEqual([3, null]);
  });

  test("a row that was restored can be skipped again", () => {
    const table = readOtherwise("g,y\na,1\nb,2\nTotal,3\nc,4\n", "Skip those rows", { keepRows: [{ from: 2, to: 5 }] });
    expect(valuesOf(table, "y")).toEqual([1, 2, 4]);
  });

  test("a header of several lines leaves no empty row", () => {
    const table = read(`Price,Close,High\nTicker,AB,AB\nDate,,\n${lines(3, (at) => `2020-01-0${at + 1},${at}.5,9`)}`);
    expect(valuesOf(table, "Close")).toEqual([0.5, 1.5, 2.5]);
  });
});

describe("a single series", () => {
  const months = lines(12, (at) => `${200001 + at},${at}.5`);
  const years = "2000,9.1\n2001,8.1\n";

  test.each([
    "It is built from\nsorts of large, middling, and small firms.\nGaps are shown by -99.99.\n\n",
    "Prices of wheat, in dollars\n",
    "Source: an office, 2020\n",
  ])("takes no names from the prose %j", (prose) => {
    const table = read(`${prose}month,gain\n${months}`);
    expect([table.rows, table.columns.map(({ name }) => name)]).toEqual([12, ["month", "gain"]]);
  });

  test.each(["\nAnnual figures:\nJanuary-December\n,Gain\n", "\nyear,sum\n", "\n,Gain\n", "\nAnnual figures\n", "\n"])(
    "ends where years follow %j",
    (between) => {
      const table = read(`,Gain\n${months}${between}${years}`);
      expect([table.rows, table.reading.skipped.at(-1).reason]).toEqual([12, "another table"]);
    },
  );

  test("is found under a title when every line was padded with a semicolon", () =>
    expect(valuesOf(read(`Gains\n\n,Gain\n${months}`.replaceAll("\n", ";\n")), "Gain").slice(0, 2)).toEqual([
      0.5, 1.5,
    ]));

  test("the second table can be read instead", () => {
    const table = readOtherwise(`,Gain\n${months}\nAnnual:\n,Gain\n${years}`, "Read the table at row 16 instead");
    expect(valuesOf(table, "Gain")).toEqual([9.1, 8.1]);
  });
});

describe("cells", () => {
  const beside = (cells) => `y,g\n${lines(2 * cells.length, (at) => `${at + 1}9.337,"${twice(cells)[at]}"`)}`;

  test.each([
    ["ticked boxes", ["1,3", "2", "2,3", "1"]],
    ["longer lists of boxes", ["1,2,4", "2", "3,1"]],
    ["grades", ["1", "2-", "2", "3-"]],
    ["decades", ["1970s", "1980s", "2000s"]],
    ["codes in a series", ["1.1", "1.2", "1.10"]],
    ["rooms", ["1D1", "1E2", "2D1"]],
  ])("%s stay as written", (_, cells) => {
    const table = read(beside(cells));
    expect([valuesOf(table, "g"), valuesOf(table, "y")[0]]).toEqual([twice(cells), 19.337]);
    expect(noteCodes(table)).toContain("read-as-labels");
    expect(readOtherwise(beside(cells), 'Read "g" as numbers').columns[1].type).toBe("number");
  });

  test.each([[["3,1", "2,1", "2"]], [["0,1", "0,2", "1"]], [["11,45", "45,60", "11"]]])(
    "the commas of %j alone make no thousands of another column",
    (cells) => {
      expect(valuesOf(read(beside(cells)), "y")[0]).toBe(19.337);
      expect(valuesOf(readOtherwise(beside(cells), "Use a decimal comma"), "y")[0]).toBe(19337);
    },
  );

  test.each([
    ["seconds", "x\n12s\n15s\n31s\n", [12, 15, 31]],
    ["a ledger's debits", "x\n120.50-\n30.00\n12-\n", [-120.5, 30, -12]],
    ["school marks with decimal commas", "id;x\na;1,3\nb;1,7\nc;2,0\n", [1.3, 1.7, 2]],
  ])("%s are still numbers", (_, file, values) => expect(valuesOf(read(file), "x")).toEqual(values));

  test.each([
    [
      ["90.1 p", "88 e", ": c", "70.2 bep", "55"],
      [90.1, 88, null, 70.2, 55],
    ],
    [
      ["90.1 p", "88.2 p", "70.2 p"],
      [90.1, 88.2, 70.2],
    ],
    [
      ["90.1r", "88.2 (p)", "70.2*", "3"],
      [90.1, 88.2, 70.2, 3],
    ],
  ])("the flags of %j are left off, with a note", (cells, values) => {
    const table = read(beside(cells));
    expect([valuesOf(table, "g"), table.columns[1].strays]).toEqual([twice(values), undefined]);
    expect(noteCodes(table)).toContain("flags-removed");
    expect(valuesOf(readOtherwise(beside(cells), 'Read "g" as text'), "g")).toEqual(twice(cells));
  });
});

describe("separators", () => {
  test("quoted sentences are not split on their spaces", () => {
    const table = read(`"the text","my verdict"\n${lines(5, (at) => `"it took ${at} or 4 days","not so good"`)}`);
    expect([table.reading.separator, valuesOf(table, "the text")[0]]).toEqual([",", "it took 0 or 4 days"]);
  });

  test.each([
    ["a;b\n1;2\n3;4;5\n6;7\n", "ragged-row", /semicolons taken as the separator/],
    ['a,b\n1,2\n3,"x\n6,7\n', "unclosed-quote", /commas taken as the separator/],
  ])("the refusal of %j names the one assumed", (file, code, message) =>
    expect(thrownBy(() => read(file))).toMatchObject(inputError(code, message)),
  );

  test.each([",", "\t", " "])("32,767 columns parted by %j are read, and one more is refused", (separator) => {
    const row = (columns) => Array(columns).fill(1.5).join(separator);
    expect(read(row(32_767)).columns.length).toBe(32_767);
    expect(thrownBy(() => read(row(32_768)))).toMatchObject(inputError("too-many-columns", /32,768.*32,767/));
  });
});
