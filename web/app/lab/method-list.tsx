import type { JSX } from "preact";
import { INTERVALS, TESTS, type MethodEntry } from "../../engine/catalogue.ts";
import type { Experiment } from "../../engine/experiment.ts";
import type { MethodOptions } from "../../engine/spec.ts";
import { intervalLabel, testLabel } from "../../report/format.ts";
import { ErrorMessage, Segments, SelectField } from "../ui/fields.tsx";
import { MethodOptionFields } from "../ui/method-options.tsx";
import { namesOf } from "../ui/names-of.ts";
import { Fold } from "../ui/panel.tsx";

type Full<Name> = { method: Name } & MethodOptions;

interface ListProps<Name extends string> {
  noun: string;
  catalogue: Record<Name, MethodEntry>;
  requests: readonly (Name | Full<Name>)[];
  label: (request: Full<Name>) => string;
  onChange: (requests: (Name | Full<Name>)[]) => void;
}

/** The chosen methods, each with its options. One method can be added twice, to compare its options. */
function MethodList<Name extends string>({ noun, catalogue, requests, label, onChange }: ListProps<Name>): JSX.Element {
  const replace = (index: number, ...by: Full<Name>[]): void =>
    onChange([...requests.slice(0, index), ...by, ...requests.slice(index + 1)]);
  const choices = [
    { value: null, label: "Choose…" },
    ...namesOf(catalogue)
      .filter((name) => !catalogue[name].needsInstruments)
      .map((value) => ({ value, label: catalogue[value].label })),
  ];
  return (
    <>
      <ul class="lab-methods">
        {requests.map((short, index) => {
          const request = typeof short === "string" ? { method: short } : short;
          const method = catalogue[request.method];
          return (
            <li>
              <span title={method.explanation}>{label(request)}</span>
              <button
                type="button"
                class="quiet"
                aria-label={`Remove ${label(request)}`}
                onClick={() => replace(index)}
              >
                Remove
              </button>
              {Object.keys(method.options).length > 0 && (
                <Fold title={`Options of ${method.label}`} class="small">
                  <MethodOptionFields
                    method={method}
                    kind="independent"
                    request={request}
                    onChange={(changed) => replace(index, changed)}
                  />
                </Fold>
              )}
            </li>
          );
        })}
      </ul>
      <SelectField<Name | null>
        label={`Add ${noun}`}
        value={null}
        choices={choices}
        onChange={(method) => method && onChange([...requests, method])}
      />
    </>
  );
}

interface MethodsProps {
  experiment: Experiment;
  error?: string;
  onChange: (changes: Partial<Experiment>) => void;
}

const MEASURES = [
  { value: false, label: "Tests" },
  { value: true, label: "Intervals" },
];

export function Methods({ experiment: { tests = [], intervals }, error, onChange }: MethodsProps): JSX.Element {
  const covers = intervals !== undefined && tests.length === 0;
  const measure = (coverage: boolean): void => {
    if (coverage === covers) return;
    onChange(
      coverage
        ? { tests: [], intervals: ["classical", "robust"] }
        : { tests: ["f", "lr", "lr-corrected"], intervals: undefined },
    );
  };
  return (
    <>
      <Segments label="What to study" value={covers} choices={MEASURES} onChange={measure} />
      {covers ? (
        <MethodList
          noun="an interval"
          catalogue={INTERVALS}
          requests={intervals}
          label={intervalLabel}
          onChange={(chosen) => onChange({ intervals: chosen })}
        />
      ) : (
        <MethodList
          noun="a test"
          catalogue={TESTS}
          requests={tests}
          label={testLabel}
          onChange={(chosen) => onChange({ tests: chosen })}
        />
      )}
      <ErrorMessage>{error}</ErrorMessage>
    </>
  );
}
