// The compact view, which the element, the frame and the self-contained file all show.
import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Calculator } from "../calculator/calculator.ts";
import type { Dataset } from "../calculator/dataset.ts";
import { LoadingState } from "../inputs/data-input.tsx";
import { useFileIntake } from "../inputs/file-intake.tsx";
import { UndoButtons, useUndoKeys } from "../inputs/undo.tsx";
import type { LabState } from "../lab/state.ts";
import { findExample } from "../setup/examples.ts";
import { writeAnalysis, type Parameters } from "../setup/parameters.ts";
import type { Display, Setup } from "../setup/setup.ts";
import { SITE } from "../share/script.ts";
import { pageLink } from "../share/snippets.ts";
import { DropZone } from "../workspace/start.tsx";
import { Workspace } from "../workspace/workspace.tsx";
import { LabOnDemand } from "./lab-on-demand.ts";

interface EmbedProps {
  setup: Setup;
  /** Data that came inside the embed, which its link to the full page passes on. */
  inline: Parameters;
  emit: (name: "report" | "result", detail: unknown) => void;
}

interface FooterProps {
  credit?: string;
  content: Parameters;
  children?: JSX.Element;
}

function Footer({ credit, content, children }: FooterProps): JSX.Element {
  return (
    <div class="embed-foot hint">
      <span>{credit}</span>
      {children}
      {SITE && (
        <a href={pageLink(`${SITE}index.html`, content)} target="_blank" rel="noreferrer">
          Open in manyreg
        </a>
      )}
    </div>
  );
}

/** What the reader may not change is still stated. */
function FixedInputs({ calculator, display }: { calculator: Calculator; display: Display }): JSX.Element | null {
  const { model, hypothesis, subset, variables = {} } = calculator.spec.value;
  const isAnswered = display.panels.includes("answer") && calculator.live.value;
  const preparation = [
    ...Object.entries(variables).map(([name, value]) => ["Variable", `${name} = ${value}`]),
    ["Rows", subset],
  ];
  const facts = [
    ...(display.editable.includes("data") ? [] : preparation),
    !display.editable.includes("model") && ["Model", model],
    !display.editable.includes("hypothesis") && !isAnswered && ["Hypothesis", hypothesis],
  ].filter((fact): fact is string[] => !!fact && !!fact[1]);
  if (facts.length === 0) return null;
  return (
    <dl class="facts">
      {facts.map(([name, text]) => (
        <>
          <dt>{name}</dt>
          <dd>
            <code>{text}</code>
          </dd>
        </>
      ))}
    </dl>
  );
}

const creditOf = ({ source, name }: Dataset): string =>
  source.kind === "example" ? findExample(source.id)!.credit : `Data: ${name}`;

function EmbeddedCalculator({ setup, inline, emit }: EmbedProps): JSX.Element {
  const { display, data } = setup;
  const calculator = useMemo(() => new Calculator(display.panels), []);
  const area = useRef<HTMLDivElement>(null);
  const takesFiles = display.editable.includes("data") || !data || (data.kind === "file" && !data.content);
  useFileIntake(calculator, () => (takesFiles ? area.current : null));
  useUndoKeys(calculator.history, () => area.current);
  useEffect(() => {
    calculator.live.value = display.autorun;
    void calculator.restore(setup);
    const stops = [
      calculator.connect(),
      effect(() => void (calculator.isTested.value && emit("report", calculator.analysis.result.peek()!.report))),
    ];
    return () => stops.forEach((stop) => stop());
  }, []);

  const dataset = calculator.dataset.value;
  if (!dataset) {
    const Waiting = takesFiles ? DropZone : LoadingState;
    return (
      <div ref={area}>
        <Waiting calculator={calculator} />
      </div>
    );
  }
  const analysis = writeAnalysis({
    data: dataset.source,
    reading: dataset.reading,
    spec: calculator.spec.value,
    kept: calculator.kept.columns.value,
    keptRows: calculator.kept.rows.value,
    look: calculator.look.value,
  });
  return (
    <div ref={area}>
      <FixedInputs calculator={calculator} display={display} />
      <Workspace calculator={calculator} dataset={dataset} display={display} compact />
      <Footer credit={creditOf(dataset)} content={{ ...analysis, ...(dataset.source === data && inline) }}>
        <UndoButtons history={calculator.history} />
      </Footer>
    </div>
  );
}

function EmbeddedLab({ setup: { lab, display }, emit }: EmbedProps): JSX.Element {
  const [state, setState] = useState<LabState>(lab!);
  return (
    <>
      <LabOnDemand
        state={state}
        onChange={setState}
        editable={display.editable.length > 0}
        autorun={display.autorun}
        onResult={(result) => emit("result", result)}
      />
      <Footer content={{ lab: JSON.stringify(state) }} />
    </>
  );
}

export function Embed(props: EmbedProps): JSX.Element {
  return props.setup.lab ? <EmbeddedLab {...props} /> : <EmbeddedCalculator {...props} />;
}
