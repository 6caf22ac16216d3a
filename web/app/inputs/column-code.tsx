import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Calculator } from "../calculator/calculator.ts";
import { quoteName } from "../calculator/formula.ts";
import { CodeInput, type CodeInputProps } from "./code-input.tsx";

const FUNCTIONS = [
  ...["factor", "log", "exp", "sqrt", "abs", "poly", "lag", "lead", "diff", "ifelse", "is.na", "cut"],
  ...["pmin", "pmax", "round", "floor", "mean", "median", "scale", "relevel"],
].map((name) => `${name}(`);

/** A box for a formula or an expression, which completes the columns' names and the functions. */
export function ColumnCode(props: { calculator: Calculator } & Omit<CodeInputProps, "names">): JSX.Element {
  const columns = props.calculator.columns.value;
  const names = useMemo(() => [...columns.map(({ name }) => quoteName(name)), ...FUNCTIONS], [columns]);
  return <CodeInput {...props} names={names} />;
}
