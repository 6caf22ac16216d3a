import type { ComponentChildren, JSX } from "preact";
import { useEffect, useErrorBoundary } from "preact/hooks";
import { ErrorMessage } from "./fields.tsx";

interface GuardedProps {
  /** What it draws from. When one of these changes, a view that has failed is tried again. */
  inputs: readonly unknown[];
  children: ComponentChildren;
}

/** A view that fails shows an error in its place. Otherwise its old numbers would stay, and other views would stall. */
export function Guarded({ inputs, children }: GuardedProps): JSX.Element {
  const [fault, retry] = useErrorBoundary((error) => console.error(error)) as [unknown, () => void];
  useEffect(() => void (fault && retry()), inputs);
  if (!fault) return <>{children}</>;
  return (
    <ErrorMessage>
      This part of the page could not be drawn, because of a fault in manyreg
      {fault instanceof Error && ` (${fault.message})`}. Your work is not lost.{" "}
      <button type="button" onClick={retry}>
        Draw it again
      </button>
    </ErrorMessage>
  );
}
