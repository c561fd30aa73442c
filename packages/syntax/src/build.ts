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

/** A variable. Each one named `_` differs from every other. */
export function variable(name: string): Variable {
  return { kind: "variable", name };
}

/** An integer of any size. */
export function integer(value: number | bigint): IntegerTerm {
  // Adding zero turns -0 into 0.
  const small = Number(value) + 0;
  return { kind: "integer", value: Number.isSafeInteger(small) ? small : BigInt(value) };
}

/** A string, even where its text spells a constant. */
export function string(value: string): StringTerm {
  return { kind: "string", value };
}

/** A function term, or with no arguments a constant. */
export function func(name: string, args: readonly Term[] = []): FunctionTerm {
  return { kind: "function", name, args };
}

/** An atom. `negated` makes it `-name(args)`. */
export function atom(name: string, args: readonly Term[] = [], negated: boolean = false): Atom {
  return { kind: "atom", name, args, negated };
}

/** The negation as failure of a goal. */
export function not<Negated extends Goal>(goal: Negated): Not<Negated> {
  return { kind: "not", goal };
}

/** A comparison of two terms, such as `X < 3`. */
export function comparison(left: Term, comparator: Comparator, term: Term): Comparison {
  return { kind: "comparison", left, guards: [{ comparator, term }] };
}

/** `literal : condition` */
export function conditional(literal: Literal, condition: readonly Literal[] = []): Conditional {
  return { kind: "conditional", literal, condition };
}

/** The head `a | b | …`. One atom is its own head, and none makes a constraint. */
export function disjunction(literals: readonly Literal[]): Head {
  const [first] = literals;
  if (literals.length === 1 && first.kind === "atom") return first;
  return { kind: "disjunction", elements: literals.map((literal) => conditional(literal)) };
}

/** `head :- body.`, or with no body a fact. */
export function rule(head: Head, body: readonly Goal[] = []): Rule {
  return { kind: "rule", head, body };
}

/** `:- body.` */
export function constraint(body: readonly Goal[]): Rule {
  return rule(disjunction([]), body);
}
