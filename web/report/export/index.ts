export { methodsParagraph } from "./methods-paragraph.ts";
export { rScript } from "./r-script.ts";
export { resultsCsv, resultsJson, resultsLatex, resultsMarkdown } from "./results.ts";
