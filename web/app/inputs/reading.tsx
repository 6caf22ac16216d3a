// How the file was read, in words, and the menus that override it.
import type { JSX } from "preact";
import { DECIMAL_MARKS, ENCODINGS, readMissingCodes, SEPARATORS, type ReadSettings } from "../../data/read-options.ts";
import { readRanges, writeRanges } from "../../data/row-ranges.ts";
import type { Reading } from "../../data/table.ts";
import type { Calculator } from "../calculator/calculator.ts";
import { ParsedField, SelectField, type Choice } from "../ui/fields.tsx";
import { namesOf } from "../ui/names-of.ts";

const MERGED = { all: "Fill them all", first: "First cell only" } as const;
const HEADER_ROWS_OFFERED = 50;
const RENAMING: (keyof ReadSettings)[] = ["sheet", "separator", "encoding", "headerRow"];

export function describeReading(reading: Reading): string {
  const { sheet, separator, encoding, decimal, headerRow } = reading;
  if (reading.format === "stata") return `Read as a Stata file, with text in ${encoding!.toUpperCase()}.`;
  const how = [
    sheet !== null && `sheet “${sheet}”`,
    encoding?.toUpperCase(),
    separator && `${SEPARATORS[separator].replace(/s$/, "")}-separated`,
    `decimal ${DECIMAL_MARKS[decimal]}`,
    headerRow > 0 ? `names in row ${headerRow}` : "no row of names",
  ];
  return `Read as ${how.filter(Boolean).join(", ")}.`;
}

export function ReadingOverrides({ calculator }: { calculator: Calculator }): JSX.Element {
  const { source, reading: settings } = calculator.request.value!;
  const dataset = calculator.dataset.value;
  const detected = dataset?.source === source ? dataset.table.reading : undefined;

  function set<Name extends keyof ReadSettings>(name: Name, value: ReadSettings[Name] | undefined): void {
    // Column types belong to the columns as they were read before, and rows to their sheet.
    const stale = {
      ...(RENAMING.includes(name) && { types: undefined }),
      ...(name === "sheet" && { keepRows: undefined, skipRows: undefined }),
    };
    calculator.reread(source, JSON.parse(JSON.stringify({ ...settings, ...stale, [name]: value })) as ReadSettings);
  }
  function menu<Name extends keyof ReadSettings>(name: Name, label: string, choices: Choice<ReadSettings[Name]>[]) {
    const all = [{ value: undefined, label: "Detect" }, ...choices];
    return <SelectField label={label} value={settings[name]} choices={all} onChange={(value) => set(name, value)} />;
  }
  const labelled = <Value extends string>(labels: Record<Value, string>): Choice<Value>[] =>
    namesOf(labels).map((value) => ({ value, label: labels[value] }));
  const plain = (values: readonly string[]): Choice<string>[] => values.map((value) => ({ value, label: value }));
  const rows = Array.from({ length: HEADER_ROWS_OFFERED + 1 }, (_, value) => ({ value, label: `${value || "None"}` }));
  const rowsField = (name: "keepRows" | "skipRows", label: string): JSX.Element => (
    <ParsedField
      label={label}
      text={writeRanges(settings[name] ?? [])}
      parse={readRanges}
      expected="Type rows of the file and ranges, such as 2, 14-20."
      onChange={(ranges) => set(name, ranges.length > 0 ? ranges : undefined)}
    />
  );
  const { format = "text", sheets = [] } = detected ?? {};
  const hasLayout = format !== "stata";

  return (
    <div class="fields">
      {format === "xlsx" && menu("sheet", "Sheet", plain(sheets))}
      {format === "text" && menu("separator", "Separator", labelled(SEPARATORS))}
      {hasLayout && menu("decimal", "Decimal mark", labelled(DECIMAL_MARKS))}
      {format !== "xlsx" && menu("encoding", "Encoding", plain(ENCODINGS))}
      {hasLayout && menu("headerRow", "Row of names", rows)}
      {format === "xlsx" && menu("mergedCells", "Merged cells", labelled(MERGED))}
      {hasLayout && rowsField("keepRows", "Rows to read as data")}
      {hasLayout && rowsField("skipRows", "Rows to skip")}
      <ParsedField
        label="Codes for a gap"
        text={settings.missingCodes?.join(", ") ?? ""}
        parse={readMissingCodes}
        expected="Type numbers, such as -99, -999."
        onChange={(codes) => set("missingCodes", codes.length > 0 ? codes : undefined)}
      />
    </div>
  );
}
