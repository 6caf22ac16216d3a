// Undo and redo, by button and by key.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { History } from "../calculator/history.ts";

/** These boxes hold text that is not yet part of the work, so the browser's own undo serves them. */
const DRAFT_BOXES =
  ":is(textarea, input:not([type=checkbox], [type=radio])):not(.code-input *, .arrangement *, .predictions *)";

/** Ctrl+Z undoes, and Ctrl+Shift+Z or Ctrl+Y redoes, anywhere in the area. On a Mac, ⌘ stands for Ctrl. */
export function useUndoKeys(history: History, areaOf: () => HTMLElement | null): void {
  useEffect(() => {
    const area = areaOf();
    function onKeyDown(event: KeyboardEvent): void {
      const key = event.key.toLowerCase();
      const isUndoKey = ((event.ctrlKey || event.metaKey) && key === "z") || (event.ctrlKey && key === "y");
      if (!isUndoKey || event.altKey || (event.target as Element).matches(DRAFT_BOXES)) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? history.redo : history.undo)();
    }
    area?.addEventListener("keydown", onKeyDown);
    area?.addEventListener("focusout", history.endTyping);
    return () => {
      area?.removeEventListener("keydown", onKeyDown);
      area?.removeEventListener("focusout", history.endTyping);
    };
  });
}

export function UndoButtons({ history }: { history: History }): JSX.Element | null {
  const [canUndo, canRedo] = [history.canUndo.value, history.canRedo.value];
  if (!canUndo && !canRedo) return null;
  // Not `disabled`, which would drop the keyboard's focus at the last step.
  return (
    <span class="undo no-print">
      <button type="button" class="quiet" title="Ctrl+Z or ⌘Z" aria-disabled={!canUndo} onClick={history.undo}>
        Undo
      </button>
      <button type="button" class="quiet" title="Ctrl+Shift+Z or ⇧⌘Z" aria-disabled={!canRedo} onClick={history.redo}>
        Redo
      </button>
    </span>
  );
}
