// index.html: the calculator and the lab, under the site's own masthead.
import { computed, effect } from "@preact/signals";
import { render, type JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { useFileIntake } from "../inputs/file-intake.tsx";
import { useUndoKeys } from "../inputs/undo.tsx";
import { FULL_DISPLAY } from "../setup/setup.ts";
import type { ShareProps } from "../share/share.tsx";
import { ErrorMessage } from "../ui/fields.tsx";
import { onDemand } from "../ui/on-demand.tsx";
import { Fold } from "../ui/panel.tsx";
import { Start } from "../workspace/start.tsx";
import { Workspace } from "../workspace/workspace.tsx";
import { LabOnDemand } from "./lab-on-demand.ts";
import { keepOffline } from "./offline.ts";
import { SavedWork } from "./saved-work.tsx";
import { Session } from "./session.ts";
import { styleElement } from "./styles.ts";

const Share = onDemand(async () => (await import("../share/share.tsx")).Share);

function ShareFold(props: ShareProps): JSX.Element {
  return (
    <Fold title="Share and embed" summary="A link, a frame, an element or one file" class="major no-print share">
      <Share {...props} />
    </Fold>
  );
}

function CalculatorView({ session }: { session: Session }): JSX.Element {
  const { calculator } = session;
  const dataset = calculator.dataset.value;
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that was pressed has gone with the start view.
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [!dataset]);
  // In one column the answer lies under the inputs. Bring it into sight if those came ready-made.
  const cameComplete = useMemo(() => calculator.isComplete.peek(), [!dataset]);
  const isAnswered = !!calculator.shown.value;
  useEffect(() => {
    if (cameComplete && isAnswered) document.querySelector(".answer")?.scrollIntoView({ block: "nearest" });
  }, [cameComplete && isAnswered]);
  if (!dataset) return <Start calculator={calculator} />;
  return (
    <>
      <h1 class="visually-hidden" tabIndex={-1} ref={heading}>
        Testing a hypothesis on {dataset.name}
      </h1>
      <Workspace calculator={calculator} dataset={dataset} display={FULL_DISPLAY} compact={false}>
        <ShareFold content={session.analysis.value} dataset={dataset} />
      </Workspace>
    </>
  );
}

function LabView({ session: { lab } }: { session: Session }): JSX.Element {
  return (
    <>
      <h1 class="visually-hidden">The simulation lab</h1>
      <LabOnDemand state={lab.value} onChange={(state) => (lab.value = state)} editable autorun={false} />
      <div class="workspace">
        <div class="results">
          <ShareFold content={{ lab: JSON.stringify(lab.value) }} />
        </div>
      </div>
    </>
  );
}

function Page({ session }: { session: Session }): JSX.Element | null {
  const isOver = useFileIntake(
    session.calculator,
    () => document.documentElement,
    () => session.show("calculator"),
  );
  // Once opened, the lab stays, so that a look at the calculator does not cost its results.
  const isLab = session.view.value === "lab";
  useUndoKeys(session.calculator.history, () => (isLab ? null : document.documentElement));
  const hasSeenLab = useRef(false);
  hasSeenLab.current ||= isLab;
  if (!session.isReady.value) return null;
  return (
    <div class={isOver ? "page dragged-over" : "page"}>
      <ErrorMessage>{session.linkError.value}</ErrorMessage>
      {!isLab && <CalculatorView session={session} />}
      <div hidden={!isLab}>{hasSeenLab.current && <LabView session={session} />}</div>
    </div>
  );
}

export function startPage(main: HTMLElement): void {
  document.head.append(styleElement());
  const session = new Session();
  render(<Page session={session} />, main);
  render(<SavedWork session={session} />, document.querySelector(".masthead-tools")!);
  effect(() => {
    const current = `#${session.view.value}`;
    for (const link of document.querySelectorAll<HTMLAnchorElement>(".masthead nav a"))
      link.setAttribute("aria-current", link.hash === current ? "page" : "false");
  });
  const needsTheRest = computed(() => session.calculator.isFinished.value || session.view.value === "lab");
  void session.start().then(() => keepOffline(needsTheRest));
}
