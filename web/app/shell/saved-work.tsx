// The masthead's tools: whether this work is kept, what other work is, and starting again.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { UndoButtons } from "../inputs/undo.tsx";
import type { KeptWork } from "../setup/storage.ts";
import type { Session } from "./session.ts";

const STORAGE_STATES = {
  empty: "",
  saving: "Saving…",
  kept: "Kept in this browser",
  blocked: "Not kept: storage is blocked or full",
};

const dataOf = ({ parameters: { name, example, src } }: KeptWork): string => name ?? example ?? src ?? "The lab";
const timeOf = (time: number): string => new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

function OtherWork({ session }: { session: Session }): JSX.Element {
  const fold = useRef<HTMLDetailsElement>(null);
  const others = session.otherWork.value;
  const close = (): void => {
    fold.current!.open = false;
    fold.current!.querySelector("summary")!.focus();
  };
  const open = (work: KeptWork): void => {
    close();
    void session.open(work);
  };
  return (
    <details class="other-work" ref={fold} onKeyDown={({ key }) => key === "Escape" && close()}>
      <summary>Other work ({others.length})</summary>
      <ul>
        {others.map((work) => (
          <li key={work.key}>
            <span>
              <strong>{dataOf(work)}</strong> {work.changedAt && <span class="hint">{timeOf(work.changedAt)}</span>}
              <code>{work.parameters.model}</code>
              <code>{work.parameters.hypothesis}</code>
            </span>
            <button type="button" aria-label={`Open ${dataOf(work)}`} onClick={() => open(work)}>
              Open
            </button>
            <button
              type="button"
              class="quiet"
              aria-label={`Remove ${dataOf(work)}`}
              onClick={() => void session.remove(work)}
            >
              Remove
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}

export function SavedWork({ session }: { session: Session }): JSX.Element {
  const state = session.storage.value;
  const hasWork = state !== "empty" || !!session.calculator.request.value;
  return (
    <>
      {session.view.value === "calculator" && <UndoButtons history={session.calculator.history} />}
      {hasWork && <span class="hint">{STORAGE_STATES[state]}</span>}
      {session.otherWork.value.length > 0 && <OtherWork session={session} />}
      {hasWork && (
        <button type="button" onClick={() => void session.clear()}>
          Clear and start again
        </button>
      )}
    </>
  );
}
