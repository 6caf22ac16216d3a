import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ErrorMessage } from "./fields.tsx";

export type View<Props> = (props: Props) => JSX.Element | null;

interface Demand<Module> {
  /** Undefined until it has arrived. */
  module?: Module;
  /** What to show if it could not be fetched. */
  failure?: JSX.Element;
}

const arrived = new Map<unknown, unknown>();

/** A part of the app that is fetched when a view first needs it. `load` must be the same function each time. */
export function useOnDemand<Module>(load: () => Promise<Module>): Demand<Module> {
  const [demand, setDemand] = useState<Demand<Module>>({ module: arrived.get(load) as Module | undefined });
  function request(): void {
    setDemand({});
    load().then(
      (module) => {
        arrived.set(load, module);
        setDemand({ module });
      },
      ({ message }: Error) => {
        const failure = (
          <ErrorMessage>
            {message}{" "}
            <button type="button" onClick={request}>
              Try again
            </button>
          </ErrorMessage>
        );
        setDemand({ failure });
      },
    );
  }
  useEffect(() => (demand.module ? undefined : request()), []);
  return demand;
}

/** A view whose code is fetched when it first shows. */
export function onDemand<Props extends object>(load: () => Promise<View<Props>>): View<Props> {
  return (props) => {
    const { module: Loaded, failure } = useOnDemand(load);
    return Loaded ? <Loaded {...props} /> : (failure ?? <p class="hint loading">Loading…</p>);
  };
}
