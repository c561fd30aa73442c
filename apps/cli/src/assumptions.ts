import { type Program, parseGoal, printTerm, programError } from "@nonmono/syntax";
import type { SolveOptions } from "@nonmono/toolkit";
import { Option } from "commander";

export function assumeFlag(): Option {
  return new Option(
    "--assume <literals>",
    'what the models must agree with, as in "a, not b"',
  ).argParser((text: string, earlier: string[] = []) => [...earlier, text]);
}

/** What `--assume` says, as the library takes it. */
export function assumptionsOf(
  texts: readonly string[] | undefined,
  program: Program,
): SolveOptions["assume"] {
  if (!texts) return undefined;
  const values = new Map<string, boolean>();
  for (const literal of texts.flatMap((text) => parseGoal(text, program))) {
    const atom = literal.kind === "not" ? literal.goal : literal;
    if (atom.kind !== "atom") {
      const hint = 'write them with commas between, as in "a, not b"';
      throw programError("usage", "only an atom or its 'not' can be assumed", literal.place, hint);
    }
    // In Prolog's tree, a negation is an atom around a term.
    const isNegation =
      program.dialect === "prolog" && ["\\+", "not"].includes(atom.name) && atom.args.length === 1;
    const text = printTerm(isNegation ? atom.args[0] : atom, program.dialect);
    const value = atom === literal && !isNegation;
    // Brackets make a second key for the atom, so that both values reach the solver.
    values.set(values.get(text) === !value ? `(${text})` : text, value);
  }
  return Object.fromEntries(values);
}
