// The papers' tables and figures. To add one, add a study to a file in presets/.
import calhoun from "./presets/calhoun.json";
import davidsonFlachaire from "./presets/davidson-flachaire.json";
import gregory from "./presets/gregory.json";
import richard from "./presets/richard.json";
import type { Study } from "./study.ts";

export const PAPERS = [richard, calhoun, davidsonFlachaire, gregory] as { source: string; studies: Study[] }[];

export const PRESETS: Study[] = PAPERS.flatMap(({ source, studies }) => studies.map((study) => ({ ...study, source })));

export const findPreset = (id: string): Study | undefined => PRESETS.find((preset) => preset.id === id);
