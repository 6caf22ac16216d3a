export { descriptionCsv } from "./description.ts";
export { methodsParagraph } from "./methods-paragraph.ts";
export {
  modelTableCsv,
  modelTableHtml,
  modelTableLatex,
  modelTableMarkdown,
  type ModelTableOptions,
} from "./model-table.ts";
export { regressionCsv } from "./regression.ts";
export { rDataFile, rScript, type RDataFile } from "./r/r-script.ts";
export { resultsCsv, resultsJson, resultsLatex, resultsMarkdown } from "./results.ts";
