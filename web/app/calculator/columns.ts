import type { Column, Table } from "../../data/table.ts";

/** A new variable. Its label is its expression; only the core knows its values. */
interface NewColumn {
  type: "new";
  name: string;
  label: string;
  rowLabels?: undefined;
}

/** A column that a model can name. */
export type DataColumn = Column | NewColumn;

/** The file's columns, then the new variables. A variable hides a column of its name. */
export function dataColumns(table: Table | undefined, variables: Record<string, string> = {}): DataColumn[] {
  return [
    ...(table?.columns ?? []).filter(({ name }) => !Object.hasOwn(variables, name)),
    ...Object.entries(variables).map(([name, label]): NewColumn => ({ type: "new", name, label })),
  ];
}
