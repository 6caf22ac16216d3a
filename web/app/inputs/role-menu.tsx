// The one control that says how a ticked column enters the model.
import { batch } from "@preact/signals";
import type { JSX } from "preact";
import type { DataColumn } from "../calculator/columns.ts";
import { factorTerm, isFactorTerm, isPlain, plainTerm, squareTerm, type Term } from "../calculator/formula.ts";
import type { Picks } from "../calculator/picks.ts";
import { SelectField } from "../ui/fields.tsx";

type Role = "linear" | "quadratic" | "groups" | "fixed effects";

interface RoleProps {
  picks: Picks;
  column: DataColumn;
  groupable: boolean;
}

export function RoleMenu({ picks, column: { name, type }, groupable }: RoleProps): JSX.Element | null {
  const formula = picks.formula.value;
  const isAlone = (term: Term): boolean => isPlain(term.name, name) || isFactorTerm(term, name);
  const [term, effect] = [formula.terms.find(isAlone), formula.effects.find(isAlone)];
  const square = formula.terms.find((term) => term.name === squareTerm(name).name);
  if (!term && !effect) return null;
  const isGroups = !term || type === "text" || isFactorTerm(term, name);
  const role: Role = !term ? "fixed effects" : isGroups ? "groups" : square ? "quadratic" : "linear";
  const roles: Role[] = [
    ...(type === "text" ? [] : (["linear", "quadratic"] as const)),
    ...(isGroups || groupable ? (["groups", "fixed effects"] as const) : []),
  ];

  function enterAs(chosen: Role): void {
    const entered = chosen === "groups" && type !== "text" ? factorTerm(name) : plainTerm(name);
    const others = formula.terms.filter((other) => other !== square);
    const effects = formula.effects.filter((other) => other !== effect);
    batch(() => {
      if (chosen === "fixed effects") {
        const terms = others.filter((other) => other !== term);
        return picks.setFormula({ ...formula, terms, effects: [...effects, entered] });
      }
      picks.setFormula({ ...formula, terms: term ? others : [...others, entered], effects });
      if (term && term.name !== entered.name) picks.replaceTerm(term.name, entered);
      if (chosen !== "quadratic") return;
      const now = picks.formula.value;
      const terms = now.terms.flatMap((other) => (other.name === entered.name ? [other, squareTerm(name)] : other));
      picks.setFormula({ ...now, terms });
    });
  }

  const choices = roles.map((value) => ({ value, label: value }));
  return (
    <SelectField label={`${name} enters as`} layout="unlabelled" value={role} {...{ choices }} onChange={enterAs} />
  );
}
