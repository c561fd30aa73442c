/** Constructors for the nodes that programs and transformations make most. */
import type {
  Atom,
  Comparator,
  Comparison,
  Conditional,
  FunctionTerm,
  Goal,
  Head,
  IntegerTerm,
  Literal,
  Not,
  Rule,
  StringTerm,
  Term,
  Variable,
} from "./tree.js";

export function variable(name: string): Variable {
  return { kind: "variable", name };
}

export function integer(value: number | bigint): IntegerTerm {
  // Adding zero turns -0 into 0.
  const small = Number(value) + 0;
  return { kind: "integer", value: Number.isSafeInteger(small) ? small : BigInt(value) };
}

export function string(value: string): StringTerm {
  return { kind: "string", value };
}

/** A function term, or with no arguments a constant. */
export function func(name: string, args: readonly Term[] = []): FunctionTerm {
  return { kind: "function", name, args };
}

export function atom(name: string, args: readonly Term[] = [], negated: boolean = false): Atom {
  return { kind: "atom", name, args, negated };
}

export function not<Negated extends Goal>(goal: Negated): Not<Negated> {
  return { kind: "not", goal };
}

export function comparison(left: Term, comparator: Comparator, term: Term): Comparison {
  return { kind: "comparison", left, guards: [{ comparator, term }] };
}

export function conditional(literal: Literal, condition: readonly Literal[] = []): Conditional {
  return { kind: "conditional", literal, condition };
}

/** The head `a | b | …`. One atom is its own head, and none makes a constraint. */
export function disjunction(literals: readonly Literal[]): Head {
  const [first] = literals;
  if (literals.length === 1 && first.kind === "atom") return first;
  return { kind: "disjunction", elements: literals.map((literal) => conditional(literal)) };
}

export function rule(head: Head, body: readonly Goal[] = []): Rule {
  return { kind: "rule", head, body };
}

export function constraint(body: readonly Goal[]): Rule {
  return rule(disjunction([]), body);
}
