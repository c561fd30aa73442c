import { Meter } from "@nonmono/core/internal";
import type { Program } from "@nonmono/syntax";
import { checkProgram, programError } from "@nonmono/syntax/internal";
import { and, BOTTOM, type Formula, not, or } from "./formula.js";
import { type Instance, type Instantiation, instantiate } from "./instantiation.js";
import { product } from "./values.js";

/** `head₁ | head₂ … :- positive…, not negative…` with each atom as its text. */
export interface GroundRule {
  readonly head: readonly string[];
  readonly positive: readonly string[];
  readonly negative: readonly string[];
}

/**
 * Every instance of a program's rules over its constants, with the comparisons worked out. Throws a
 * `ProgramError` on what such a rule cannot say, as a choice or an aggregate, and where
 * variables meet function terms or arithmetic.
 */
export function groundRules(program: Program): GroundRule[] {
  checkProgram(program);
  return plainRules(instantiate(program, "full", new Meter()));
}

export function plainRules({ rules }: Instantiation): GroundRule[] {
  return rules.flatMap(({ head, body }) =>
    clauses(head, "and").flatMap((atoms) =>
      clauses(body, "or").map((literals) => ({
        head: [...new Set(atoms.map(asAtom))],
        positive: literals.filter((literal) => typeof literal === "string"),
        negative: literals.filter((literal) => typeof literal !== "string").flatMap(denied),
      })),
    ),
  );
}

/** A normal form whose outer connective is the given one. */
function clauses(formula: Formula, outer: "and" | "or"): Formula[][] {
  if (typeof formula === "string" || (formula.kind !== "and" && formula.kind !== "or")) {
    return [[formula]];
  }
  const parts = formula.parts.map((part) => clauses(part, outer));
  return formula.kind === outer ? parts.flat() : product(parts).map((row) => row.flat());
}

function denied(literal: Exclude<Formula, string>): string[] {
  if (literal.kind !== "not") return [asAtom(literal)];
  const [inner] = literal.parts;
  return (typeof inner !== "string" && inner.kind === "or" ? inner.parts : [inner]).map(asAtom);
}

function asAtom(formula: Formula): string {
  if (typeof formula === "string") return formula;
  throw programError("unsupported", "this reference reads only atoms and 'not' before an atom");
}

export function asInstance({ head, positive, negative }: GroundRule): Instance {
  return { head: or(head), body: and([...positive, ...negative.map(not)]), derives: head };
}

/** `:- p, -p.` for each such pair. */
export function consistency(atoms: ReadonlySet<string>): Instance[] {
  return [...atoms]
    .filter((atom) => atoms.has(`-${atom}`))
    .map((atom) => ({ head: BOTTOM, body: and([atom, `-${atom}`]), derives: [] }));
}

export function headsOf(rules: readonly GroundRule[]): Set<string> {
  return new Set(rules.flatMap(({ head }) => head));
}
