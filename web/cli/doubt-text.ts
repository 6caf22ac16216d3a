// A doubt as the terminal shows it: what was seen, the flags that mend it, and the flag that dismisses it.
import type { Doubt } from "../engine/doubts/doubt.ts";
import { clusterColumns } from "../engine/error-structure.ts";
import type { ModelSpec, Spec } from "../engine/spec.ts";
import { oneLine, wrapped } from "../report/export/text-table.ts";
import { listed } from "../report/grammar.ts";
import type { Flags } from "./flags.ts";
import { shellWord } from "./shell.ts";

type Setting = [flag: keyof Flags, values: string[]];

/** The flags that a remedy changes, each with its new values. One with no values is to be left out. */
function changedFlags(remedy: Partial<Spec>, { variables = {}, panel }: ModelSpec): Setting[] {
  const one = (value: string | number | undefined): string[] => (value === undefined ? [] : [String(value)]);
  const added = Object.entries(remedy.variables ?? {}).filter(([name, text]) => variables[name] !== text);
  const settings: (Setting | false)[] = [
    "model" in remedy && ["model", one(remedy.model)],
    "hypothesis" in remedy && ["hypothesis", one(remedy.hypothesis)],
    "intervals" in remedy && ["interval", [...new Set(remedy.intervals?.map(({ of }) => of))]],
    added.length > 0 && ["variable", added.map(([name, text]) => `${name} = ${text}`)],
    "panel" in remedy && remedy.panel?.unit !== panel?.unit && ["unit", one(remedy.panel?.unit)],
    "panel" in remedy && remedy.panel?.time !== panel?.time && ["time", one(remedy.panel?.time)],
    "clusterBy" in remedy && ["cluster-by", clusterColumns(remedy)],
    "errorLags" in remedy && ["error-lags", one(remedy.errorLags)],
  ];
  return settings.filter((setting) => setting !== false);
}

function remedyLine(action: string, remedy: Partial<Spec>, spec: ModelSpec, flags: Flags): string {
  const changed = changedFlags(remedy, spec);
  const replaced = changed.flatMap(([flag]) => (flag !== "variable" && flag in flags ? `--${flag}` : []));
  const words = changed.flatMap(([flag, values]) => values.map((value) => `--${flag} ${shellWord(value)}`));
  return `${action}${replaced.length > 0 ? `, in place of your ${listed(replaced)}` : ""}: ${words.join(" ")}`;
}

/** The flags stay on one line, so that they can be pasted. */
export function doubtText(
  { code, message, remedy, action }: Doubt,
  spec: ModelSpec,
  flags: Flags,
  prefix = "",
): string {
  const ways = [
    ...(remedy && action ? [remedyLine(action, remedy, spec, flags)] : []),
    `If you have weighed this: --dismiss ${code}`,
  ];
  return [wrapped(`${prefix}Doubt: ${message}`), ...ways.map((line) => `  ${oneLine(line)}`), ""].join("\n");
}
