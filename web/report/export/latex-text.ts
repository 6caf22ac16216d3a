// Text that LaTeX prints as it is written, with no package.

const paired = (letters: string, commands: string): [string, string][] =>
  commands.split(" ").map((command, place) => [letters[place]!, `$\\${command}$`]);

const GREEK = Object.fromEntries([
  ...paired(
    "αβγδεζηθικλμνξπρστυφχψω",
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega",
  ),
  ...paired("ΓΔ∆ΘΛΞΠΣΦΨΩ", "Gamma Delta Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"),
]);

/** Lowered and raised digits and signs, each with what stands for it. */
const scripts = (characters: string, mark: string): [string, string][] =>
  Array.from(characters, (character, place) => [character, `$${mark}${"0123456789+-=()"[place]}$`]);

/** pdfLaTeX has no sign for these, so they go by their codes. */
const CURRENCIES = { "₹": "INR", "₽": "RUB", "₺": "TRY", "₪": "ILS", "₴": "UAH", "₸": "KZT", "₿": "BTC" };

const LATEX: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  '"': '\\texttt{"}',
  "`": "\\textasciigrave{}",
  "<": "$<$",
  ">": "$>$",
  "|": "$|$",
  // In braces, so that the \\ or the rule before them does not take them as its argument.
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "\u200c": "{}", // parts two hyphens, which LaTeX would join into a dash
  "−": "$-$",
  "–": "--",
  "’": "'",
  "…": "\\dots{}",
  "→": "$\\to$",
  "¼": "1/4",
  "¾": "(3/4)",
  "†": "\\dag{}",
  "∞": "$\\infty$",
  "∪": "$\\cup$",
  "±": "$\\pm$",
  "×": "$\\times$",
  "·": "$\\cdot$",
  "≤": "$\\le$",
  "≠": "$\\ne$",
  "≈": "$\\approx$",
  "≥": "$\\ge$",
  "√": "$\\surd$",
  ...GREEK,
  ...Object.fromEntries([...scripts("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎", "_"), ...scripts("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾", "^")]),
  ...CURRENCIES,
};

/** What pdfLaTeX prints by itself, and letters, for which `fontNeeds` names what it takes. */
const LEFT_AS_IS = /[ -\xff\p{L}\p{M}‘“”—‡•‰€₡₤₦₩₫₱№™←↑↓‹›„‚]/u;

/** Any other symbol would stop pdfLaTeX. There it shows as its number in Unicode, and elsewhere as itself. */
function symbolOf(character: string): string {
  if ("&%$#_{}".includes(character)) return `\\${character}`;
  if (LEFT_AS_IS.test(character)) return character;
  if (/\p{Zs}/u.test(character)) return " ";
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return `{\\ifdefined\\Umathcode ${character}\\else [U+${code}]\\fi}`;
}

/** A label stays text, even one such as 3e1 or 4*. */
export const latexText = (text: string): string =>
  text
    .normalize()
    .replace(/-(?=-)/g, "-\u200c")
    .replace(/[^a-zA-Z\d ]/gu, (character) => LATEX[character] ?? symbolOf(character));

/** A number that manyreg wrote, with its power of ten and its stars raised. */
export function latexFigure(text: string): string {
  return latexText(text)
    .replace(
      /(?<=^|[ (}]|\$-\$)(\d(?:\.\d+)?)e(\$-\$)?(\d+)(?=$|[ ,){])/g,
      (_, digits: string, minus?: string, power?: string) => {
        return `$${digits} \\times 10^{${minus ? "-" : ""}${power}}$`;
      },
    )
    .replace(/(?<=[\d$])(\{\*\}){1,3}$/, (stars) => `$^{${stars.replace(/[{}]/g, "")}}$`);
}

/** What a document needs for the characters that `latexText` had to leave as they were. */
export function fontNeeds(escaped: string): string[] {
  if (/[^\p{Script=Latin}\P{L}]|[\u0180-\u0217\u021c-\u1eff]/u.test(escaped))
    return ["XeLaTeX or LuaLaTeX, and a font that has these letters"];
  return /[«»‹›„‚ðþđŋąęįų]/i.test(escaped) ? ["\\usepackage[T1]{fontenc}"] : [];
}
