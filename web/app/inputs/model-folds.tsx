// The kinds of model that take more than ticking regressors. Each is one folded line, fetched when it is opened.
import type { JSX } from "preact";
import { ESTIMATOR_NAMES } from "../../report/instrument-words.ts";
import { listed } from "../../report/grammar.ts";
import { isAdoptionTerm } from "../calculator/formula.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { onDemand } from "../ui/on-demand.tsx";
import { Fold } from "../ui/panel.tsx";

const Instruments = onDemand(async () => (await import("./instruments-input.tsx")).InstrumentsInput);
const EventStudy = onDemand(async () => (await import("./event-study-input.tsx")).EventStudyInput);

const MOST_NAMED = 3;

export function ModelFolds({ calculator }: CalculatorProps): JSX.Element {
  const { terms, instruments } = calculator.picks.formula.value;
  const { estimator = "2sls" } = calculator.spec.value;
  const names = (some: typeof terms): string =>
    listed(
      some.map(({ name }) => name),
      MOST_NAMED,
    );
  const summary = `${names(instruments)} for ${names(terms.filter((term) => term.isEndogenous))}, ${ESTIMATOR_NAMES[estimator]}`;
  return (
    <>
      <Fold
        title="Instruments"
        summary={instruments.length > 0 ? summary : undefined}
        class="small"
        open={!!calculator.errorAt("estimator")}
      >
        <Instruments calculator={calculator} />
      </Fold>
      <Fold title="Event study" summary={terms.find(isAdoptionTerm)?.columns.join(", ")} class="small">
        <EventStudy calculator={calculator} />
      </Fold>
    </>
  );
}
