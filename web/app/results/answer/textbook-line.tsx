// The F that an answer key prints, under the kind of standard error that the table has, and Calhoun's test.
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { defaultMethod } from "../../../engine/catalogue.ts";
import type { ErrorKind } from "../../../engine/error-structure.ts";
import { mayOverReject } from "../../../engine/policy/guidance.ts";
import { resolveTest } from "../../../engine/methods.ts";
import type { Report, TestResult } from "../../../engine/report.ts";
import type { MethodOptions, StandardErrors, TestMethod } from "../../../engine/spec.ts";
import { analyze } from "../../../index.ts";
import { sandwichName } from "../../../report/format.ts";
import { wordingFor } from "../../../report/label-context.ts";
import { textbookF } from "../../../report/statistic-words.ts";
import { Task } from "../../ui/task.ts";
import type { ResultProps } from "../result-props.ts";

type Request = { method: TestMethod } & MethodOptions;

/** The test that goes with a kind of standard error. None for classical ones, whose F every report has. */
function testFor(errors: Partial<StandardErrors> = {}, { form, errors: { kind } }: Report): Request | undefined {
  const { method = defaultMethod(kind), reference, ...options } = errors;
  if (method === "classical") return undefined;
  const hasInstruments = form === "wald" || form === "anderson-rubin";
  return {
    method,
    ...(hasInstruments && method === "robust" && { hc: 1 }),
    ...options,
    ...(reference === "satterthwaite" && { reference }),
  };
}

function resultIn({ tests, errors }: Report, request: Request): TestResult | undefined {
  try {
    const wanted = Object.entries(resolveTest(request, errors.kind, 0)) as [keyof Request, unknown][];
    return tests.find((test) => wanted.every(([option, value]) => test[option] === value));
  } catch {
    return undefined; // running it gives the reason
  }
}

const nameOf = ({ method, hc }: TestResult, kind: ErrorKind): string =>
  method === "jackknife" ? "the jackknife" : sandwichName(hc, kind);

function inWords(test: TestResult, { errors, alpha }: Report): string {
  const { statistic, degrees, pValue, unavailable } = test;
  const name = nameOf(test, errors.kind);
  if (statistic === null || pValue === null) return `None with ${name}. ${unavailable ?? ""}`;
  const doubt = test.reject && mayOverReject(test.guidance) ? ", which may reject too often here" : "";
  return `${textbookF({ f: { statistic, degrees: degrees as [number, number], pValue }, alpha })}, with ${name}${doubt}.`;
}

/** Most kinds are not among the report's tests. They are run apart, so that choosing one repeats no bootstrap. */
function useRobustF({ calculator, analysis: { dataset, spec, report } }: ResultProps): string | undefined {
  const request = testFor(calculator.spec.value.standardErrors, report);
  const known = request && resultIn(report, request);
  const task = useMemo(() => new Task<Report>(), [dataset, spec, JSON.stringify(request)]);
  useEffect(() => {
    if (!request || known) return;
    const asked = { ...spec, tests: [request], intervals: [], leading: false };
    void task.run(({ signal }) => analyze(dataset.table, asked, { signal, cache: calculator.cache }));
    return () => task.stop();
  }, [task]);
  if (!request) return undefined;
  const test = known ?? task.result.value?.tests[0];
  return test ? inWords(test, report) : (task.error.value?.message ?? "Computing…");
}

export function TextbookLine(props: ResultProps): JSX.Element | null {
  const { report } = props.analysis;
  const robust = useRobustF(props);
  if (!report.f && !robust) return null;
  const isIndependent = report.errors.kind === "independent";
  const calhoun = report.tests.find(({ method, pValue }) => method === "calhoun" && pValue !== null);
  return (
    <>
      <dt>{report.form === "anderson-rubin" ? "Anderson–Rubin" : "Textbook"}</dt>
      <dd class="textbook">
        {robust ?? `${textbookF(report)}${isIndependent ? "" : ", if rows are independent"}.`}
        {calhoun &&
          ` Calhoun’s, for ${isIndependent ? "equal variances" : "independent rows"}: ${wordingFor(report).pInWords(calhoun)}.`}
        {report.lead.unavailable && " Do not draw a conclusion from this line."}
      </dd>
    </>
  );
}
