/** From a framed program to one that can be printed and run. */
import {
  type Atom,
  build,
  createProgram,
  type Dialect,
  type Goal,
  type Program,
  printStatement,
  type Rule,
  type Signature,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  argumentsOf,
  CONS,
  NIL,
  signatureText,
  variablesIn,
} from "@nonmono/syntax/internal";
import { type Constraint, type Disequation, equation, variablesOf } from "@nonmono/unify";
import { requantify } from "@nonmono/unify/internal";
import { FreshNames } from "../names.js";
import {
  type Clause,
  freeVariables,
  keyOf,
  substituteClause,
  termsOfBody,
  tuple,
  variablesOfClause,
} from "./clause.js";
import { definitionOf, type FramedProgram } from "./frame.js";
import { withEquationsSolved } from "./solving.js";

/** Each explicit predicate, followed by its dual. One without a clause is declared. */
export function programOf(program: FramedProgram): Program {
  const { dialect, predicates, preamble } = program;
  const writer = new Writer(program);
  const explicit = [...predicates.values()].filter(({ isImplicit }) => !isImplicit);
  const statements = explicit
    .flatMap(({ signature, dual }) => [signature, ...(dual ? [{ ...signature, name: dual }] : [])])
    .flatMap((signature): Statement[] => {
      const clauses = definitionOf(signatureText(signature), program);
      if (clauses.length === 0) return [declaration(signature, dialect)];
      return clauses.map((clause) => writer.rule(clause));
    });
  const patterns = [...writer.patterns.values()].map((atom) => build.rule(atom));
  return createProgram([...preamble, ...statements, ...patterns], dialect);
}

/** For traces and messages, where a quantified disequation is a `dif/3` in either dialect. */
export function printClause(clause: Clause, { dialect }: FramedProgram): string {
  const writer = new Writer({ dialect, predicates: new Map(), preamble: [] }, true);
  return printStatement(writer.rule(clause), dialect);
}

function declaration(signature: Signature, dialect: Dialect): Statement {
  if (dialect !== "prolog") return { kind: "declaration", property: "defined", signature };
  const indicator = build.func("/", [build.func(signature.name), build.integer(signature.arity)]);
  return { kind: "directive", term: build.func("dynamic", [indicator]) };
}

class Writer {
  /** The facts that stand in for quantified disequations in asp, by their keys. */
  readonly patterns = new Map<string, Atom>();
  readonly #isProlog: boolean;
  readonly #hasDif: boolean;
  readonly #names: FreshNames;

  constructor({ dialect, predicates }: FramedProgram, hasDif: boolean = dialect === "prolog") {
    this.#isProlog = dialect === "prolog";
    this.#hasDif = hasDif;
    this.#names = new FreshNames([...predicates.values()].map(({ signature }) => signature.name));
  }

  rule(written: Clause): Rule {
    const clause = withReadableVariables(written);
    const fresh = new FreshNames(variablesOfClause(clause));
    const body = [
      ...clause.constraints.map((constraint) => this.#constraint(constraint, fresh)),
      ...clause.literals.map(({ atom, positive }) => (positive ? atom : build.not(atom))),
    ];
    return { ...build.rule(clause.head, body), place: clause.place };
  }

  #constraint(constraint: Constraint, fresh: FreshNames): Goal {
    const [left, right] = [this.#side(constraint.left), this.#side(constraint.right)];
    if (constraint.kind === "equation") return build.comparison(left, "=", right);
    if (constraint.forall.length === 0) return build.comparison(left, "!=", right);
    if (!this.#hasDif) return this.#pattern(constraint);

    const named = requantify({ ...constraint, left, right }, () => fresh.take("A"));
    const forall = this.#side(tuple(named.forall.map(build.variable)));
    return build.atom("dif", [forall, named.left, named.right]);
  }

  /** Prolog has no tuples, so it gets a list. */
  #side(term: Term): Term {
    if (!this.#isProlog || term.kind !== "function" || term.name !== "") return term;
    const empty: Term = build.func(NIL);
    return argumentsOf(term).reduceRight((tail, each) => build.func(CONS, [each, tail]), empty);
  }

  /**
   * The asp dialect has no quantified disequation. `∀A (X ≠ f(A))` becomes `not matches(X)`, with the
   * one fact `matches(f(_)).`
   */
  #pattern({ left, right }: Disequation): Goal {
    const free = freeVariables([left, right]).map(build.variable);
    const clause = {
      head: build.atom("", free),
      constraints: [equation(left, right)],
      literals: [],
    };
    const names = variablesOf([left, right]);
    const spelt = new Map(names.map((name, at) => [name, build.variable(`X${at + 1}`)]));
    const fact = withEquationsSolved(substituteClause(clause, spelt));
    if (!fact) return { kind: "boolean", value: true };

    const key = keyOf(fact.head);
    const name = this.patterns.get(key)?.name ?? this.#names.take("matches");
    this.patterns.set(key, { ...withReadableVariables(fact).head, name });
    return build.not(build.atom(name, free));
  }
}

/** `_` for a variable that occurs once, unless `not` or a disequation would read it otherwise. */
function withReadableVariables(clause: Clause): Clause {
  const counts = new Map<string, number>();
  for (const { name } of variablesIn([...clause.head.args, ...termsOfBody(clause)])) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const tested = { ...clause, literals: clause.literals.filter(({ positive }) => !positive) };
  const kept = new Set(variablesOf(termsOfBody(tested)));
  const single = [...counts].filter(([name, count]) => count === 1 && !kept.has(name));
  return substituteClause(
    clause,
    new Map(single.map(([name]) => [name, build.variable(ANONYMOUS)])),
  );
}
