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
  "₁": "$_1$",
  "₂": "$_2$",
  "†": "\\dag{}",
  "²": "$^2$",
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
};

export function escapeLatex(text: string): string {
  return text
    .normalize()
    .replace(/-(?=-)/g, "-\u200c")
    .replace(/[^a-zA-Z\d ]/g, (char) => LATEX[char] ?? ("&%$#_{}".includes(char) ? `\\${char}` : char))
    .replace(
      /(?<=^|[ (}]|\$-\$)(\d(?:\.\d+)?)e(\$-\$)?(\d+)(?=$|[ ,){])/g,
      (_, digits: string, minus?: string, power?: string) => {
        return `$${digits} \\times 10^{${minus ? "-" : ""}${power}}$`;
      },
    )
    .replace(/(?<=[\d$])(\{\*\}){1,3}$/, (stars) => `$^{${stars.replace(/[{}]/g, "")}}$`);
}

/** What a document needs for the characters that `escapeLatex` had to leave as they were. */
export function fontNeeds(escaped: string): string[] {
  if (/[^\p{Script=Latin}\P{L}]|[\u0180-\u0217\u021c-\u1eff]/u.test(escaped))
    return ["XeLaTeX or LuaLaTeX, and a font that has these letters"];
  return /[«»‹›„‚ðþđŋąęįų]/i.test(escaped) ? ["\\usepackage[T1]{fontenc}"] : [];
}
