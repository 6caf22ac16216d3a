import { describe, expect, test } from "vitest";
import { contents, inputError, noteCodes, read, thrownBy } from "./read-helpers.js";

const CLEAN = "y,x,g\n1.5,-2,a\n2.25,30,b\n3.5,400,a\n0.5,7,b\n";
const ROWS = CLEAN.slice(CLEAN.indexOf("\n") + 1);
const EXPECTED = [
  ["y", [1.5, 2.25, 3.5, 0.5]],
  ["x", [-2, 30, 400, 7]],
  ["g", ["a", "b", "a", "b"]],
];
const separated = (separator) => CLEAN.replaceAll(",", separator);
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("gives the clean file's table", () => {
  test.each(
    Object.entries({
      "UTF-8 with a byte-order mark": Buffer.from(`\ufeff${CLEAN}`),
      "text with a byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16": utf16(`\ufeff${separated("\t")}`),
      "big-endian UTF-16": utf16(`\ufeff${CLEAN}`).swap16(),
      "UTF-16 with no mark": utf16(CLEAN),
      "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
      "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
      "doubled carriage returns": CLEAN.replaceAll("\n", "\r\r\n"),
      "mixed line ends": CLEAN.replace("\n", "\r\n"),
      "a DOS end mark": `${CLEAN}\x1a`,
      "no final line end": CLEAN.trimEnd(),
      semicolons: separated(";"),
      "semicolons and decimal commas": separated(";").replaceAll(".", ","),
      tabs: separated("\t"),
      pipes: separated("|"),
      "a space after each comma": separated(", "),
      "a space before quoted cells": CLEAN.replace(/,([a-z])/g, ', "$1"'),
      "aligned spaces": separated("   ").replace(/^/gm, " "),
      "spaces and decimal commas": separated(" ").replaceAll(".", ","),
      "Excel's sep= line": `sep=;\n${separated(";")}`,
      "every cell quoted": CLEAN.replace(/[^,\n]+/g, '"$&"'),
      "single quotes": CLEAN.replace(/[a-z]/g, "'$&'"),
      "a Markdown table": `| y | x | g |\n|---|--:|:--|\n${ROWS.replaceAll(",", " | ").replace(/^.+$/gm, "| $& |")}`,
      "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      "a title": `Results, first wave\n\n${CLEAN}`,
      "a padded title": `Results,,\n,,\n${CLEAN}`,
      "export details": `Exported,2024-01-31\nRows,4\n${CLEAN}`,
      comments: `# made by a, b, c and d\n${CLEAN.replace("3.5", "# checked\n3.5")}`,
      "a commented header": `# ${CLEAN}`,
      "group names above the header": `Outcome,Inputs,\n${CLEAN}`,
      "a row of units": `y,x,g\nkg,cm,\n${ROWS}`,
      "a survey's extra headers": `y,x,g\nHow much?,How many?,Which?\n"{""Id"":1}","{""Id"":2}","{""Id"":3}"\n${ROWS}`,
      "a footer": `${CLEAN}\nSource: a survey\nAll figures, rounded\n`,
      "a padded footer": `${CLEAN}Figures are rounded,,\n`,
      "a row of totals": `${CLEAN}Total,435,\n`,
      "totals in another language": `${CLEAN}7.75,435,Gesamt\n`,
      "totals with no label": `${CLEAN}\n7.75,435,\n`,
      "several summaries": `${CLEAN}Mean,108.75,\nStd. dev.,194.6,\nN,4,\n`,
      "a row that was commented out": CLEAN.replace("3.5", "#9.5,1,b\n3.5"),
      "hundreds of comments": `${"# a remark\n".repeat(400)}${CLEAN}`,
      "lines in quotation marks": CLEAN.replace(/^.+$/gm, '"$&"'),
      "lines that end in semicolons": CLEAN.replaceAll("\n", ";;\n"),
      "Unicode line separators": CLEAN.replaceAll("\n", "\u2028"),
      "columns aligned with tabs": separated("\t").replace(/^(y|1\.5|3\.5|0\.5)/gm, "$&\t"),
      "a database's ruled table": `+---+---+---+\n${separated(" | ").replace(/^.+$/gm, "| $& |").replace("\n", "\n+---+---+---+\n")}`,
      "a footer under aligned columns": `${separated("  ")}Source: the first wave of a survey\n`,
      "a second table": `${CLEAN}\nYearly figures\n${CLEAN}`,
      "a row of dashes": `y,x,g\n-,-,-\n${ROWS}`,
      "numbered columns": `y,x,g\n(1),(2),(3)\n${ROWS}`,
      "a preamble longer than the table": `${"A line of notes.\nOne more, with a comma.\nAnd so on, and on, and on, and on\nEnd\n".repeat(2)}\n${CLEAN}`,
      "a repeated header": CLEAN.replace("3.5", "y,x,g\n3.5"),
      "blank rows": `\n${CLEAN.replace("3.5", "\n  \n,,\n3.5")},,\n,,\n`,
      "blank columns": CLEAN.replace(/^.+$/gm, ",$&,"),
      "a final separator on the data only": `y,x,g\n${ROWS.replaceAll("\n", ",\n")}`,
      "spaces around names and labels": CLEAN.replace("x", " x ").replace("a", "a\u00a0").replace("b", '" b"'),
    }),
  )("%s", (_, file) => expect(contents(read(file))).toEqual(EXPECTED));
});

test("says how the file was read and what was skipped", () => {
  const table = read(Buffer.from(`Survey\n\ny;x;;g\nkg;cm;;\n1,5;2;;a\n\n2,5;3;;b\n3,5;4;;b\n\nSource: us\n`));
  expect(table.reading).toEqual({
    format: "text",
    encoding: "utf-8",
    separator: ";",
    decimal: ",",
    headerRow: 3,
    sheets: [],
    sheet: null,
    skipped: [
      { from: 1, to: 1, reason: "title", text: "Survey" },
      { from: 4, to: 4, reason: "extra header", text: "kg, cm" },
      { from: 10, to: 10, reason: "footer", text: "Source: us" },
    ],
    blankRows: 1,
    blankColumns: 1,
  });
  expect(noteCodes(table)).toEqual(["rows-skipped"]);
  expect(read(CLEAN).notes).toEqual([]);
});

describe("names", () => {
  const names = (file, settings) => read(file, settings).columns.map(({ name }) => name);

  test.each([
    ["no header", ROWS, ["V1", "V2", "V3"]],
    ["no header, under a title", `Results\n${ROWS}`, ["V1", "V2", "V3"]],
    ["no header, with years as data", "a,1990,2.5\nb,1991,3.5\nc,1992,1.5\n", ["V1", "V2", "V3"]],
    ["no header, with a gap in the first row", "NA,1,2\n3,4,5\n6,7,9\n", ["V1", "V2", "V3"]],
    ["no header, with spaces after commas", "39, State, 775\n50, Self, 833\n38, Firm, 215\n", ["V1", "V2", "V3"]],
    ["years", "country,1990,2000\na,1.5,2.5\nb,3.5,4.5\n", ["country", "1990", "2000"]],
    ["years under export details", "Source,us\n\nland,1990,2000\na,1.5,2.5\nb,3.5,4.5\n", ["land", "1990", "2000"]],
    ["counted columns", "0,1,2\n0.5,1.5,2.5\n3.5,4.5,5.5\n", ["0", "1", "2"]],
    ["wavelengths", "400,410,420,430\n0.1,0.2,0.1,0.3\n0.4,0.2,0.5,0.1\n", ["400", "410", "420", "430"]],
    ["a count", "Survey\n# of rooms,y\n1,2.5\n2,3.5\n", ["# of rooms", "y"]],
    ["some numeric", "dose,0.5,1\n1,2,3\n4,5,6\n", ["dose", "0.5", "1"]],
    ["repeated and blank", "x,x,,x_2\n1,2,3,4\n5,6,7,8\n", ["x", "x_3", "V3", "x_2"]],
    ["a first column called #", "#,name,age\n1,a,30\n2,b,40\n", ["#", "name", "age"]],
    ["line breaks", '"net\nwage",x\n1,2\n', ["net wage", "x"]],
    ["separate accents", "dure\u0301e,x\n1,2\n", ["durée", "x"]],
    [
      "markup and special properties",
      "<img src=x onerror=f()>,__proto__\n1,2\n",
      ["<img src=x onerror=f()>", "__proto__"],
    ],
    ["only text", "Title\nname,town\nAda,York\nBo,Rome\n", ["name", "town"]],
  ])("%s", (_, file, expected) => expect(names(file)).toEqual(expected));

  test("a missing header is noted, and can be overridden either way", () => {
    expect(noteCodes(read(ROWS))).toEqual(["no-header"]);
    expect(names(ROWS, { headerRow: 1 })).toEqual(["1.5", "-2", "a"]);
    expect(read(CLEAN, { headerRow: 0 }).rows).toBe(5);
    expect(names(`y,x,g\nOutcome,Input,Group\n${ROWS}`, { headerRow: 2 })).toEqual(["Outcome", "Input", "Group"]);
    expect(thrownBy(() => read(CLEAN, { headerRow: 9 }))).toMatchObject(inputError("invalid-option", /Row 9/));
  });

  test.each([
    ["write.csv", '"","y","x"\n"1",5,6\n"2",7,8\n'],
    ["write.table", '"y" "x"\n"Mazda RX4" 5 6\n"Fiat" 7 8\n'],
    ["write.table, with names like 1.1", '"y" "x"\n"1.1" 5 6\n"2.1" 7 8\n'],
    ["pandas, saved twice", "Unnamed: 0,y,x\n0,5,6\n1,7,8\n"],
  ])("row labels from %s", (_, file) => {
    const table = read(file);
    expect(table.columns.map(({ rowLabels }) => !!rowLabels)).toEqual([true, false, false]);
    expect(contents(table).slice(1)).toEqual([
      ["y", [5, 7]],
      ["x", [6, 8]],
    ]);
  });

  test("an unnamed first column of measurements is data", () => {
    expect(read(",x\n1.5,2\n2.5,3\n").columns[0].rowLabels).toBeUndefined();
  });
});

describe("rows that could be misread", () => {
  test("one column keeps its decimal commas", () => {
    expect(contents(read("y\n1,5\n2,25\n3,5\n"))).toEqual([["y", [1.5, 2.25, 3.5]]]);
  });

  test("semicolons inside a text column do not become the separator", () => {
    expect(contents(read("y,tags\n1,a;b\n2,c;d\n3,e;f\n"))[1]).toEqual(["tags", ["a;b", "c;d", "e;f"]]);
  });

  test("two numbers with one space between them are not one with a thousands separator", () => {
    expect(contents(read('"height" "weight"\n"1" 58 115\n"2" 59 117\n"3" 60 120\n')).slice(1)).toEqual([
      ["height", [58, 59, 60]],
      ["weight", [115, 117, 120]],
    ]);
  });

  test("a printed table is cut by position, where labels hold spaces or a cell is empty", () => {
    const printed = [
      "                mpg cyl",
      "Mazda RX4      21.0   6",
      "Valiant               6",
      "Hornet 4 Drive 21.4   8",
    ];
    expect(contents(read(printed.join("\n")))).toEqual([
      ["V1", ["Mazda RX4", "Valiant", "Hornet 4 Drive"]],
      ["mpg", [21, null, 21.4]],
      ["cyl", [6, 6, 8]],
    ]);
  });

  test("labels with spaces survive in aligned columns", () => {
    expect(contents(read("town       y\nNew York   1\nRome       2\nSan Jose   3\n"))[0][1]).toEqual([
      "New York",
      "Rome",
      "San Jose",
    ]);
  });

  test("quoted cells hold separators, quotation marks and line breaks", () => {
    expect(contents(read('y,s\n1,"a, b"\n2,"say ""hi"""\n3,"two\r\nlines"\n'))[1][1]).toEqual([
      "a, b",
      'say "hi"',
      "two\nlines",
    ]);
  });

  test("pasted cells can start with a quotation mark", () => {
    expect(contents(read('y\ts\n1\t"Big" Joe\n2\tAl\n3\tBo\n'))[1][1]).toEqual(['"Big" Joe', "Al", "Bo"]);
  });

  test("first and last rows with nothing but a label are data", () => {
    expect(read("land,x,y\nAruba,,\nChad,1,2\nMali,3,4\nTogo,,\n").rows).toBe(4);
  });

  test("an inch mark in a padded file is text", () => {
    const table = read('y, part, sizes\n1, 5" pipe, "a, b"\n2, 6" pipe, "c, ""d"""\n3, rod,  "e"\n');
    expect(contents(table).slice(1)).toEqual([
      ["part", ['5" pipe', '6" pipe', "rod"]],
      ["sizes", ["a, b", 'c, "d"', "e"]],
    ]);
  });

  test("short rows are padded, with a note", () => {
    const table = read(CLEAN.replace(",b", ""));
    expect(contents(table)[2][1]).toEqual(["a", null, "a", "b"]);
    expect(table.notes).toMatchObject([{ code: "short-rows", message: expect.stringMatching(/row 3/) }]);
  });

  test.each([
    ["a row with too many cells", CLEAN.replace("400", "4,000"), "ragged-row", /Row 4.*4 cells.*3 columns/],
    ["unquoted decimal commas", "x,y\n1,2,5\n1,3,5\n2,4,5\n", "ragged-row", /Row 2/],
    ["unquoted thousands", "land,pop\nChad,17,000\nMali,22,500\n", "ragged-row", /Row 2/],
    ["a header that lacks a name", "y,x\n1.5,2,3\n2.5,3,4\n", "ragged-row", /Row 2/],
    ["rows wrapped over two lines", "y x z\n1.5 2\n3\n2.5 3\n4\n", "ragged-row", /Row 2/],
    ["a gap in aligned columns", separated(" ").replace(" 30", ""), "ragged-row", /Row 3.*NA/],
    ["an unclosed quotation mark", CLEAN.replace(",b", ',"b'), "unclosed-quote", /Row 3/],
    ["an empty file", "", "empty-file", /empty/],
    ["only blank rows", " \n,,\n", "empty-file", /empty/],
    ["only a header", "y,x\n", "empty-file", /no rows/],
  ])("refuses %s", (_, file, code, message) =>
    expect(thrownBy(() => read(file))).toMatchObject(inputError(code, message)),
  );

  test("the separator can be chosen", () => {
    expect(read("a;b,c\n1;2,3\n", { separator: "," }).columns.map(({ name }) => name)).toEqual(["a;b", "c"]);
  });
});
