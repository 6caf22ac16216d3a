import { onDemand } from "../ui/on-demand.tsx";

export const LabOnDemand = onDemand(async () => (await import("../lab/lab.tsx")).Lab);
