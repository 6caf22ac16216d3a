import type { JSX } from "preact";
import type { DataColumn } from "../calculator/columns.ts";
import { SelectField } from "../ui/fields.tsx";

/** A column in a menu: its name, and its label if the file gave it one. */
export const menuName = ({ name, label, type }: DataColumn): string =>
  label && type !== "new" ? `${name}: ${label}` : name;

interface ColumnFieldProps {
  label: string;
  columns: readonly DataColumn[];
  value: string | undefined;
  onChange: (name: string | undefined) => void;
  error?: string;
  disabled?: boolean;
  layout?: "inline";
}

/** A menu of columns, or none of them. */
export function ColumnField({ columns, ...field }: ColumnFieldProps): JSX.Element {
  const choices = columns.map((column) => ({ value: column.name, label: menuName(column) }));
  return <SelectField<string | undefined> {...field} choices={[{ value: undefined, label: "None" }, ...choices]} />;
}
