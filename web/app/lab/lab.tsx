import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { InputError } from "../../common/input-error.ts";
import { ErrorMessage } from "../ui/fields.tsx";
import { Fold, Panel } from "../ui/panel.tsx";
import { ProgressBar } from "../ui/progress.tsx";
import { Task } from "../ui/task.ts";
import { TextExport } from "../ui/text-export.tsx";
import { FORM_FIELDS } from "./experiment-form.tsx";
import { exportFormats } from "./exports.ts";
import { LabInputs } from "./lab-inputs.tsx";
import { OutcomeView } from "./outcome-view.tsx";
import { runPlan, type Outcome } from "./run.ts";
import { DEFAULT_LAB_STATE, type LabState } from "./state.ts";
import { studyOf } from "./study-of.ts";
import { planStudy, type StudyPlan } from "./study.ts";

interface LabProps {
  state: LabState;
  onChange: (state: LabState) => void;
  editable: boolean;
  /** Without it, the first run waits for the reader. From then on the results follow the inputs. */
  autorun: boolean;
  onResult?: (outcome: Outcome) => void;
}

const TYPING_PAUSE_MS = 350;

function tryToPlan(state: LabState): { plan?: StudyPlan; fault?: InputError } {
  try {
    return { plan: planStudy(studyOf(state), "preset" in state ? state.effort : 1) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error };
    throw error;
  }
}

interface RunLineProps {
  task: Task<Outcome>;
  /** The results on show are for other settings. */
  isStale: boolean;
  run?: () => void;
}

function RunLine({ task: { status, progress, result, cancel }, isStale, run }: RunLineProps): JSX.Element {
  if (status.value === "running")
    return <ProgressBar fraction={progress.value.fraction} label={progress.value.stage} onCancel={cancel} />;
  if (status.value === "done" && !isStale) return <span class="hint">Finished.</span>;
  return (
    <>
      <button type="button" class="primary" disabled={!run} onClick={run}>
        Run the experiment
      </button>
      <span class="hint">
        {isStale
          ? "The results below are for earlier settings."
          : result.value && "Stopped early: the results below are incomplete."}
      </span>
    </>
  );
}

export function Lab({ state, onChange, editable, autorun, onResult }: LabProps): JSX.Element {
  const task = useMemo(() => new Task<Outcome>(), []);
  const { plan, fault } = useMemo(() => tryToPlan(state), [JSON.stringify(state)]);
  // Each study opens on a group of its own, and comes back to the one last chosen.
  const chosenGroups = useSignal<Record<string, number>>({});
  const groupOf = ({ study }: StudyPlan): number => chosenGroups.value[study.id] ?? study.opening ?? 0;
  const run =
    plan &&
    ((): void =>
      void task
        .run((options) => runPlan(plan, { ...options, shownGroup: () => groupOf(plan) }))
        .then((outcome) => outcome && onResult?.(outcome)));
  const touched = useRef(false);
  const change = (changed: LabState): void => {
    touched.current = true;
    onChange(changed);
  };
  useEffect(() => {
    const isWanted = autorun || touched.current || state === DEFAULT_LAB_STATE;
    const timer = isWanted && run ? setTimeout(run, task.result.peek() ? TYPING_PAUSE_MS : 0) : undefined;
    return () => {
      clearTimeout(timer);
      task.stop();
    };
  }, [plan, autorun]);

  const outcome = task.result.value;
  const isStale = !!outcome && outcome.plan !== plan;
  const error = fault ?? task.error.value;
  const inForm =
    editable &&
    !("preset" in state) &&
    error instanceof InputError &&
    FORM_FIELDS.includes(error.field?.split(".")[0] ?? "");
  const study = (outcome?.plan ?? plan)?.study;
  return (
    <div class={editable ? "workspace lab" : "lab"}>
      {editable && (
        <div class="inputs">
          <LabInputs state={state} error={inForm ? error : undefined} onChange={change} />
        </div>
      )}
      <div class="results">
        <Panel title={study?.title ?? "Results"}>
          <p class="lab-description">
            {study?.source && <span class="muted">{study.source}. </span>}
            {study?.description}
          </p>
          <div class="actions lab-run">
            <RunLine task={task} isStale={isStale} run={run} />
          </div>
          <span class="visually-hidden" role="status">
            {task.status.value === "done" && "The experiment is finished."}
          </span>
          <ErrorMessage>{!inForm && error?.message}</ErrorMessage>
          {outcome && (
            <div class={isStale ? "stale" : undefined}>
              <OutcomeView
                outcome={outcome}
                group={groupOf(outcome.plan)}
                onGroup={(group) => (chosenGroups.value = { ...chosenGroups.value, [outcome.plan.study.id]: group })}
              />
            </div>
          )}
        </Panel>
        {outcome && !isStale && (
          <Fold title="Export" class={editable ? "major no-print" : "no-print"}>
            <TextExport formats={exportFormats(outcome)} />
          </Fold>
        )}
      </div>
    </div>
  );
}
