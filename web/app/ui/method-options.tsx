import type { JSX } from "preact";
import { defaultOptions, OPTION_LABELS, optionChoices, type MethodEntry } from "../../engine/catalogue.ts";
import { hasClusters, type ErrorKind } from "../../engine/error-structure.ts";
import type { MethodOptions } from "../../engine/spec.ts";
import { SelectField } from "./fields.tsx";
import { namesOf } from "./names-of.ts";

type OptionValue = MethodOptions[keyof MethodOptions];

interface MethodOptionsProps<Request> {
  method: MethodEntry;
  kind: ErrorKind;
  request: Request;
  onChange: (request: Request) => void;
}

const SYMBOLS: Record<string, string> = { f: "F", chi2: "χ²", t: "t", true: "Yes", false: "No" };

function valueLabel(value: OptionValue, rule: "HC" | "CV"): string {
  if (typeof value === "number") return rule + value;
  const text = String(value);
  return SYMBOLS[text] ?? text.charAt(0).toUpperCase() + text.slice(1);
}

/** A menu for each option that the catalogue gives the method. An option left alone stays out of the request. */
export function MethodOptionFields<Request extends MethodOptions>(props: MethodOptionsProps<Request>): JSX.Element {
  const { method, kind, request, onChange } = props;
  const options = optionChoices(method, kind);
  const set = (name: keyof MethodOptions, value: OptionValue): void => {
    const changed = { ...request, [name]: value };
    if (value === undefined) delete changed[name];
    onChange(changed);
  };
  return (
    <div class="fields">
      {namesOf(OPTION_LABELS).map((name) => {
        const values: readonly OptionValue[] = options[name] ?? [];
        if (values.length < 2 && request[name] === undefined) return null;
        const usual = defaultOptions(method, kind, request)[name];
        const rule = name === "hc" && hasClusters(kind) && method.clusterOptions ? "CV" : "HC";
        const choices = values.map((value) => ({ value, label: valueLabel(value, rule) }));
        return (
          <SelectField
            label={OPTION_LABELS[name]}
            value={request[name] ?? usual}
            choices={choices}
            onChange={(value) => set(name, value === usual ? undefined : value)}
          />
        );
      })}
    </div>
  );
}
