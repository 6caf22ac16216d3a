import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { modelSpecOf } from "../../engine/validation.ts";
import type { Calculator } from "../calculator/calculator.ts";

/**
 * The inputs stay in sight while the results scroll, so the answer to a new question may lie above the window.
 * It is brought back, unless an answer was there before and the reader is at work among the results.
 */
export function useRevealedAnswer({ shown }: Calculator, results: RefObject<HTMLElement>, isWanted: boolean): void {
  const spec = shown.value?.spec;
  const question = spec && JSON.stringify([modelSpecOf(spec), spec.hypothesis]);
  const before = useRef(question);
  useEffect(() => {
    const box = results.current!;
    const isAtWork = before.current !== undefined && box.contains(document.activeElement);
    before.current = question;
    if (isWanted && question && !isAtWork && box.getBoundingClientRect().top < 0) box.scrollIntoView();
  }, [question]);
}
