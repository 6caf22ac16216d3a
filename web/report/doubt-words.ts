// What was seen in the user's own columns, and why it matters. engine/doubts decides; this only words it.
import type { Note } from "../common/note.ts";
import { stands, type BareDoubt, type Doubt, type DoubtCode } from "../engine/doubts/doubt.ts";
import { STRONG_FIRST_STAGE } from "../engine/doubts/rules.ts";
import { formatNumber, formatRatio } from "./format.ts";
import { counted } from "./grammar.ts";

type Wording = (doubt: BareDoubt, notes: readonly Note[]) => { message: string; action?: string };

const lagOrder: Wording = ({ remedy }, notes) => ({
  message: notes.find(({ code }) => code === "lag-crosses-units" || code === "lag-against-time")!.message,
  action: `Take lags ${[remedy?.panel?.unit && `within ${remedy.panel.unit}`, remedy?.panel?.time && `by ${remedy.panel.time}`].filter(Boolean).join(" and ")}`,
});

const staggered: Wording = ({ evidence, term, remedy }) => {
  const { form, dates } = evidence.staggered!;
  const seen =
    form === "law"
      ? `${term} turns on at ${dates} different dates`
      : `${term} is timed from ${dates} different dates of adoption`;
  const advice = remedy ? "" : " Use att() or event() in its place.";
  return {
    message: `${seen}. If its effect changes over time, this regression compares new adopters with earlier ones, and estimates the wrong thing.${advice}`,
    action: form === "law" ? "Compare with untreated rows only" : "Make it an event study",
  };
};

const panelNotClustered: Wording = ({ evidence, status }) => {
  const { unit, units, periods } = evidence.panel!;
  const seen = `The rows are a panel: ${counted(units, "value")} of ${unit}${periods > 0 ? `, over ${counted(periods, "period")}` : ""}.`;
  const risk =
    status === "beyond-remedy"
      ? `The answer holds only if the errors of one ${unit} are independent over time. Clustering by ${unit} would leave nothing to test.`
      : `If the errors of one ${unit} move together, the p-values are too small.`;
  return { message: `${seen} ${risk}`, action: `Cluster by ${unit}` };
};

const groupedRows: Wording = ({ evidence }) => {
  const { column, count, constant, ratio } = evidence.groups!;
  const groups = `the ${counted(count, "group")} of ${column}`;
  return {
    message: constant
      ? `${constant} is the same throughout each of ${groups}. If their rows share anything else, the p-values are too small.`
      : `The errors move together within ${groups}: allowing for that multiplies the variance by ${ratio.toFixed(1)}.`,
    action: `Cluster by ${column}`,
  };
};

const persistent: Wording = ({ evidence }) => {
  const { ofResiduals, ofTested } = evidence.series!;
  return {
    message: `The residuals and the regressor both wander: their autocorrelations are ${formatRatio(ofResiduals)} and ${formatRatio(ofTested)}. Unrelated series like these often look related. Try their changes, with diff().`,
  };
};

const serialRows: Wording = ({ evidence }) => {
  const { time, ofResiduals } = evidence.series!;
  return {
    message: `The rows are one series${time && ` over ${time}`}, and each residual resembles the last (autocorrelation ${formatRatio(ofResiduals)}), so the p-values are too small.`,
    action: "Allow for correlation over time",
  };
};

const weakInstruments: Wording = ({ evidence }) => {
  const { name, effectiveF } = evidence.weakest!;
  return {
    message: `The instruments for ${name} are weak: the effective F is ${formatNumber(effectiveF)}, below ${STRONG_FIRST_STAGE}. Wald tests can then mislead. A hypothesis that fixes every endogenous coefficient is not affected.`,
  };
};

const WORDINGS: Record<DoubtCode, Wording> = {
  "lag-order": lagOrder,
  staggered,
  "panel-not-clustered": panelNotClustered,
  "grouped-rows": groupedRows,
  persistent,
  "serial-rows": serialRows,
  "weak-instruments": weakInstruments,
};

/** The doubts that stand, and the result's notes with one more for each doubt that does not. */
export function doubtsInWords({ doubts, notes }: { doubts: BareDoubt[]; notes: Note[] }): {
  doubts: Doubt[];
  notes: Note[];
} {
  const noteOf = (doubt: BareDoubt): Note => {
    const { message } = WORDINGS[doubt.code](doubt, notes);
    if (doubt.status === "beyond-remedy") return { code: "cannot-cluster", message };
    return { code: "doubt-dismissed", message: `A doubt was weighed and set aside. ${message}` };
  };
  return {
    doubts: doubts.filter(stands).map((doubt) => {
      const { code, remedy } = doubt;
      const { message, action } = WORDINGS[code](doubt, notes);
      return { code, message, ...(remedy && { remedy, action }) };
    }),
    notes: [...notes, ...doubts.filter((doubt) => !stands(doubt)).map(noteOf)],
  };
}
