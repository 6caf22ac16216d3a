import type { JSX } from "preact";
import type { LabProps } from "../lab/lab.tsx";
import { useOnDemand } from "../ui/on-demand.tsx";

const loadLab = () => import("../lab/lab.tsx");

export function LabOnDemand(props: LabProps): JSX.Element {
  const { module, failure } = useOnDemand(loadLab);
  return module ? <module.Lab {...props} /> : (failure ?? <p class="hint">Loading the lab…</p>);
}
