// A doubt says that the model or its errors may not be what the data call for. The core measures, and gives Evidence.
import type { Spec } from "../spec.ts";

export const DOUBT_CODES = [
  "lag-order",
  "staggered",
  "panel-not-clustered",
  "grouped-rows",
  "persistent",
  "serial-rows",
  "weak-instruments",
] as const;
export type DoubtCode = (typeof DOUBT_CODES)[number];

export interface Doubt {
  code: DoubtCode;
  message: string;
  /** `{ ...spec, ...remedy }` is the mended analysis. A field that is there but undefined is one to remove. */
  remedy?: Partial<Spec>;
  /** The remedy in a few words, such as "Cluster by state". */
  action?: string;
}

/** cpp/doubts/evidence.h describes the fields. A name is empty where no column has it. */
export interface Evidence {
  lagsAgainst: { unit: string | null; time: string | null } | null;
  panel: {
    unit: string;
    time: string;
    units: number;
    periods: number;
    sharesCluster: boolean;
    testable: boolean;
  } | null;
  groups: { column: string; count: number; constant: string | null; ratio: number } | null;
  series: {
    time: string;
    periods: number;
    stretches: number;
    isInOrder: boolean;
    ofResiduals: number;
    ofTested: number;
  } | null;
  staggered: {
    form: "law" | "event-time" | "dummies";
    term: number;
    dates: number;
    parts: string[];
    factor: string;
    levels: string[];
  } | null;
  weakest: { name: string; f: number; effectiveF: number } | null;
}

export interface BareDoubt extends Pick<Doubt, "code" | "remedy"> {
  /** Only one that stands withholds the verdict. The others become notes. */
  status: "stands" | "dismissed" | "beyond-remedy";
  evidence: Evidence;
  /** The term that it is about. */
  term?: string;
}

export const stands = ({ status }: BareDoubt): boolean => status === "stands";
