// How the file was read, in words, and the menus that override it.
import type { JSX } from "preact";
import { ENCODINGS, SEPARATORS, type ReadSettings } from "../../data/read-options.ts";
import type { Reading } from "../../data/table.ts";
import type { Calculator } from "../calculator/calculator.ts";
import { SelectField, type Choice } from "../ui/fields.tsx";
import { namesOf } from "../ui/names-of.ts";

const DECIMALS = { ".": "point", ",": "comma" } as const;
const HEADER_ROWS_OFFERED = 50;

export function describeReading(reading: Reading): string {
  const { sheet, separator, encoding, decimal, headerRow } = reading;
  const how = [
    sheet !== null && `sheet “${sheet}”`,
    encoding?.toUpperCase(),
    separator && `${SEPARATORS[separator].replace(/s$/, "")}-separated`,
    `decimal ${DECIMALS[decimal]}`,
    headerRow > 0 ? `names in row ${headerRow}` : "no row of names",
  ];
  return `Read as ${how.filter(Boolean).join(", ")}.`;
}

export function ReadingOverrides({ calculator }: { calculator: Calculator }): JSX.Element {
  const { source, reading: settings } = calculator.request.value!;
  const dataset = calculator.dataset.value;
  const detected = dataset?.source === source ? dataset.table.reading : undefined;

  function menu<Name extends keyof ReadSettings>(name: Name, label: string, choices: Choice<ReadSettings[Name]>[]) {
    const change = (value: ReadSettings[Name] | undefined): void => {
      // Column types belong to the columns as they were read before.
      const changed = { ...settings, [name]: value, types: name === "decimal" ? settings.types : undefined };
      calculator.reread(source, JSON.parse(JSON.stringify(changed)) as ReadSettings);
    };
    const all = [{ value: undefined, label: "Detect" }, ...choices];
    return <SelectField label={label} value={settings[name]} choices={all} onChange={change} />;
  }
  const labelled = <Value extends string>(labels: Record<Value, string>): Choice<Value>[] =>
    namesOf(labels).map((value) => ({ value, label: labels[value] }));
  const plain = (values: readonly string[]): Choice<string>[] => values.map((value) => ({ value, label: value }));
  const rows = Array.from({ length: HEADER_ROWS_OFFERED + 1 }, (_, value) => ({ value, label: `${value || "None"}` }));
  const isWorkbook = detected?.format === "xlsx";

  return (
    <div class="fields">
      {isWorkbook
        ? menu("sheet", "Sheet", plain(detected.sheets))
        : menu("separator", "Separator", labelled(SEPARATORS))}
      {menu("decimal", "Decimal mark", labelled(DECIMALS))}
      {!isWorkbook && menu("encoding", "Encoding", plain(ENCODINGS))}
      {menu("headerRow", "Row of names", rows)}
    </div>
  );
}
