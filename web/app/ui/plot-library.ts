// The parts of Observable Plot that the app draws with. Naming them keeps the others out of the download.
export { areaY, dot, gridY, line, plot, rectX, rectY, ruleX, ruleY, text } from "@observablehq/plot";
