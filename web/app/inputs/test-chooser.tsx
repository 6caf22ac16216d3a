import type { JSX } from "preact";
import { DEFAULT_TESTS, FAMILIES, TESTS } from "../../engine/catalogue.ts";
import { errorKindOf } from "../../engine/error-structure.ts";
import { leadingTests } from "../../engine/policy/lead.ts";
import type { MethodOptions, TestMethod, TestRequest } from "../../engine/spec.ts";
import { methodOf } from "../calculator/analysis.ts";
import type { Calculator } from "../calculator/calculator.ts";
import { Checkbox, ErrorMessage } from "../ui/fields.tsx";
import { MethodOptionFields } from "../ui/method-options.tsx";
import { namesOf } from "../ui/names-of.ts";
import { Fold } from "../ui/panel.tsx";

const METHODS = namesOf(TESTS);

type FullRequest = { method: TestMethod } & MethodOptions;
const expand = (test: TestRequest): FullRequest => (typeof test === "string" ? { method: test } : test);
const shorten = (test: FullRequest): TestRequest => (Object.keys(test).length === 1 ? test.method : test);

interface ChooserProps {
  calculator: Calculator;
  /** Says what each test does, where there is room for that. */
  explained?: boolean;
}

function MethodChoice({ calculator, explained, method }: ChooserProps & { method: TestMethod }): JSX.Element {
  const { tests = DEFAULT_TESTS } = calculator.spec.value;
  const entry = TESTS[method];
  const report = calculator.analysis.result.value?.report;
  const leads = !!report && Object.values(leadingTests(report)).some((test) => test?.method === method);
  const listed = tests.filter((test) => methodOf(test) === method).map(expand);
  const variants = listed.length === 0 && leads ? [{ method }] : listed;
  const error = tests
    .map((test, index) => methodOf(test) === method && calculator.errorAt(`tests.${index}`))
    .find((found) => !!found);

  function setVariants(changed: FullRequest[]): void {
    const all = [...tests.filter((test) => methodOf(test) !== method), ...changed.map(shorten)];
    calculator.update({ tests: all.sort((a, b) => METHODS.indexOf(methodOf(a)) - METHODS.indexOf(methodOf(b))) });
  }

  return (
    <div class="method">
      <Checkbox
        label={leads ? `${entry.label} (in the answer)` : entry.label}
        checked={variants.length > 0}
        disabled={leads}
        onChange={(checked) => setVariants(checked ? [{ method }] : [])}
      />
      {explained && (
        <p class="hint">
          {entry.explanation} <i>Assumes:</i> {entry.assumptions}
        </p>
      )}
      {variants.length > 0 && Object.keys(entry.options).length > 0 && (
        <Fold title={`Options of ${entry.label}`} class="small" open={!!error}>
          {variants.map((variant, index) => (
            <div class="variant">
              <MethodOptionFields
                method={entry}
                kind={errorKindOf(calculator.spec.value)}
                request={variant}
                onChange={(changed) => setVariants(variants.map((other) => (other === variant ? changed : other)))}
              />
              {variants.length > 1 && (
                <button
                  type="button"
                  class="quiet"
                  onClick={() => setVariants(variants.filter((_, at) => at !== index))}
                >
                  Remove variant {index + 1}
                </button>
              )}
            </div>
          ))}
          <button type="button" class="quiet" onClick={() => setVariants([...variants, { method }])}>
            Add a variant to compare
          </button>
        </Fold>
      )}
      <ErrorMessage>{error && error.message}</ErrorMessage>
    </div>
  );
}

/** Every test in the catalogue. */
export function TestChooser(props: ChooserProps): JSX.Element {
  const { calculator } = props;
  const error = calculator.errorAt("tests");
  const hasInstruments = calculator.picks.formula.value.instruments.length > 0;
  const usable = METHODS.filter((method) => hasInstruments || !TESTS[method].needsInstruments);
  const asked = (calculator.spec.value.tests ?? []).map(methodOf);
  const offered = METHODS.filter((method) => usable.includes(method) || asked.includes(method));
  return (
    <>
      <ErrorMessage>{error?.field === "tests" && error.message}</ErrorMessage>
      <div class="actions">
        <button type="button" onClick={() => calculator.update({ tests: DEFAULT_TESTS })}>
          The usual tests
        </button>
        <button type="button" onClick={() => calculator.update({ tests: usable })}>
          All {usable.length}
        </button>
      </div>
      {namesOf(FAMILIES).map((family) => (
        <fieldset class="family">
          <legend>{FAMILIES[family]}</legend>
          {offered
            .filter((method) => TESTS[method].family === family)
            .map((method) => (
              <MethodChoice {...props} method={method} />
            ))}
        </fieldset>
      ))}
    </>
  );
}
