/**
 * A body of the asp dialect in the few goals that the lowering knows. What it aggregates must be
 * stratified, so that an aggregate has one value:
 *
 *     2 { p(1..X) }         V = #count { p(Y) : Y = 1..X, p(Y) }, V >= 2
 *     q(Y) : p(X,Y)         not (p(X,Y), not (q(Y)))
 */
import type * as tree from "@nonmono/syntax";
import {
  type Aggregate,
  type AggregateElement,
  build,
  type Cardinality,
  type Conditional,
  type Goal,
  type Head,
  type Literal,
  type Place,
  type Term,
  type Variable,
} from "@nonmono/syntax";
import {
  atomAsTerm,
  isPattern,
  literalsOf,
  rewriteAtom,
  rewriteConditional,
  rewriteLiteral,
  rewriteTerm,
  termsOf,
  unsigned,
  variablesIn,
} from "@nonmono/syntax/internal";
import { closeStatement, DOMAIN } from "../modes/closure.js";
import { isAnonymous } from "./locals.js";
import type { Conjunction } from "./lowering.js";

export interface PlainRule extends Conjunction {
  readonly head: Head;
}

/** Undefined where a variable of an element has no value, as no caller can give it one. */
export function plainRule(rule: tree.Rule): PlainRule | undefined {
  const { statement, global, unsafe } = closeStatement(rule);
  if (unsafe.some(({ isLocal }) => isLocal) || statement.kind !== "rule") return undefined;

  const body = new PlainBody(global);
  const written = statement.body.filter((goal) => goal.kind !== "atom" || goal.name !== DOMAIN);
  const goals = written.flatMap((goal) => body.goalsFor(goal));
  return { head: statement.head, goals, outside: [...global].map(build.variable) };
}

class PlainBody {
  readonly #global: ReadonlySet<string>;
  #namesGiven = 0;

  constructor(global: ReadonlySet<string>) {
    this.#global = global;
  }

  goalsFor(goal: Goal): Goal[] {
    const [core, negations] = unsigned(goal);
    switch (core.kind) {
      case "atom":
      case "comparison":
      case "boolean":
        return this.#literal(core, negations, goal.place);
      case "conditional":
        return [this.#universal(core)];
      case "aggregate":
      case "cardinality":
        return this.#aggregate(core, negations);
      default:
        return [goal];
    }
  }

  #literals(literals: readonly Literal[]): Literal[] {
    return literals.flatMap((literal) => {
      const [core, negations] = unsigned(literal);
      return isLiteral(core) ? this.#literal(core, negations, literal.place) : [];
    });
  }

  /** The literal comes last. Before it, each argument with several values gets a variable. */
  #literal(core: Core, negations: number, place: Place | undefined): Literal[] {
    const equations: Literal[] = [];
    const single = (term: Term): Term =>
      term.kind === "interval" || term.kind === "call" ? this.#assigned(term, equations) : term;
    const plain =
      core.kind === "atom" ? rewriteAtom(core, { term: (arg) => rewriteTerm(arg, single) }) : core;

    if (negations % 2 === 1) return [...equations, { ...build.not(plain), place }];
    const isDouble = negations > 0 && plain.kind === "atom";
    return [...equations, isDouble ? build.not(build.not(plain)) : plain];
  }

  #universal(written: Conditional): Goal {
    const conditional = rewriteConditional(written, this.#apart());
    const goals = literalsOf(conditional).map(
      (literal): Goal => ({ kind: "and", goals: this.#literals([literal]) }),
    );
    const failure = [...this.#literals(conditional.condition), build.not({ kind: "or", goals })];
    return { ...build.not({ kind: "and", goals: failure }), place: written.place };
  }

  #aggregate(written: Aggregate | Cardinality, negations: number): Goal[] {
    const value = this.#fresh();
    const elements =
      written.kind === "cardinality"
        ? written.elements.map((element, index) => this.#counted(element, index))
        : written.elements.map((element) => this.#element(element));
    const assignment: Aggregate = {
      kind: "aggregate",
      function: written.kind === "aggregate" ? written.function : "count",
      elements,
      guards: [{ comparator: "=", term: value }],
      place: written.place,
    };

    const equations: Literal[] = [];
    const tests = written.guards.map(({ comparator, term }) =>
      build.comparison(value, comparator, isPattern(term) ? term : this.#assigned(term, equations)),
    );
    const verdict = negations % 2 === 0 ? tests : [build.not<Goal>({ kind: "and", goals: tests })];
    return [...equations, assignment, ...verdict];
  }

  #element({ terms, condition }: AggregateElement): AggregateElement {
    const apart = this.#apart();
    return {
      terms: terms.map(apart.term),
      condition: this.#literals(condition.map((literal) => rewriteLiteral(literal, apart))),
    };
  }

  /** A literal with an atom counts once, however many elements give it. Any other counts for each. */
  #counted(written: Conditional, index: number): AggregateElement {
    const element = rewriteConditional(written, this.#apart());
    const condition = this.#literals([...element.condition, element.literal]);
    const [core, negations] = unsigned(condition[condition.length - 1]);
    if (core.kind !== "atom") {
      const variables = variablesIn(termsOf(element.literal, rewriteLiteral));
      return { terms: [build.func("test", [build.integer(index)]), ...variables], condition };
    }

    const hide = (term: Term): Term =>
      isAnonymous(term) ? build.func("#any", [build.integer(index)]) : term;
    return { terms: [build.integer(negations), rewriteTerm(atomAsTerm(core), hide)], condition };
  }

  /** Gives the local variables of one element names that no other has. */
  #apart(): { term(root: Term): Term } {
    const suffix = `#${++this.#namesGiven}`;
    const rename = (term: Term): Term =>
      term.kind === "variable" && !isAnonymous(term) && !this.#global.has(term.name)
        ? { ...term, name: term.name + suffix }
        : term;
    return { term: (root) => rewriteTerm(root, rename) };
  }

  #assigned(term: Term, equations: Literal[]): Variable {
    const variable = this.#fresh();
    equations.push(build.comparison(variable, "=", term));
    return variable;
  }

  #fresh(): Variable {
    return build.variable(`#value ${++this.#namesGiven}`);
  }
}

type Core = Exclude<Literal, { kind: "not" }>;

function isLiteral(goal: Goal): goal is Core {
  return goal.kind === "atom" || goal.kind === "comparison" || goal.kind === "boolean";
}
