/**
 * Rules of the syntax tree as clauses.
 *
 * An asp rule is taken in its positive form: `-p` is one more predicate. Its arithmetic is named by
 * variables, so `p(X+1) :- q(X).` becomes `p(V) :- '$add'(X,1,V), q(X).`
 */
import type { Atom, Comparison, Dialect, Goal, Place, Term } from "@nonmono/syntax";
import { goalAsTerm, OPPOSITE, programError } from "@nonmono/syntax/internal";
import { negated } from "../builtins/asp.js";
import {
  type Cell,
  conjunction,
  type Functors,
  isCallable,
  list,
  sealed,
  Var,
} from "../terms/cells.js";
import { Scope } from "../terms/convert.js";
import { variablesOf } from "../terms/walks.js";

export interface Translation {
  readonly head: Cell;
  readonly body: Cell;
  readonly scope: Scope;
}

/** In asp a mark sets a predicate apart from Prolog's, which its program has never heard of. */
export function predicateName(
  { name, negated }: Pick<Atom, "name" | "negated">,
  dialect: Dialect,
): string {
  if (dialect === "prolog") return name;
  return `${negated ? NEGATIVE : POSITIVE}${name}`;
}

export const POSITIVE = "+";
const NEGATIVE = "-";

/** A fact of Prolog about atoms and integers, which is what most of a large program is. */
export function flatFact(functors: Functors, head: Atom, body: readonly Goal[]): Cell | undefined {
  if (body.length > 0 || head.args.length === 0) return undefined;
  const args: Cell[] = [];
  for (const arg of head.args) {
    if (arg.kind === "integer") args.push(arg.value);
    else if (arg.kind === "function" && arg.args.length === 0) args.push(arg.name);
    else return undefined;
  }
  return sealed(functors.get(head.name, args.length), args);
}

export function translate(
  functors: Functors,
  dialect: Dialect,
  head: Atom | undefined,
  body: readonly Goal[],
): Translation {
  const scope = new Scope(functors);
  if (dialect === "prolog") {
    return {
      head: head
        ? scope.compound(
            head.name,
            head.args.map((arg) => scope.cell(arg)),
          )
        : "query",
      body: conjunction(body.map((goal) => scope.cell(goalAsTerm(goal)))),
      scope,
    };
  }
  const rule = new PositiveForm(scope);
  const cell = head ? rule.atom(head) : "query";
  for (const goal of body) rule.goals.push(rule.literal(goal));
  return { head: cell, body: conjunction(rule.goals), scope };
}

class PositiveForm {
  /** The body so far. Converting a term adds the goals that evaluate it. */
  readonly goals: Cell[] = [];
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  atom(atom: Atom): Cell {
    const args = atom.args.map((arg) => this.#term(arg));
    return this.#scope.compound(predicateName(atom, "asp"), args, atom.place);
  }

  literal(goal: Goal): Cell {
    if (goal.kind === "atom") return this.atom(goal);
    if (goal.kind === "boolean") return goal.value ? "true" : "fail";
    if (goal.kind === "comparison") return this.#comparison(goal);
    if (goal.kind !== "not") throw unsupported(goal.kind, goal.place);
    const inner = goal.goal;
    if (inner.kind === "comparison" && inner.guards.length === 1) {
      const [{ comparator, term }] = inner.guards;
      return this.#comparison({ ...inner, guards: [{ comparator: OPPOSITE[comparator], term }] });
    }
    const before = this.goals.length;
    const positive = this.literal(inner);
    // Under `not`, `_` means "for no value", so nothing waits for it.
    const named = new Set(this.#scope.variables.values());
    const evaluated = variablesOf(list(this.goals.slice(before)));
    const globals = [...variablesOf(positive)].filter(
      (each) => named.has(each) || evaluated.has(each),
    );
    return this.#scope.compound("$not", [list(globals), positive], goal.place);
  }

  #comparison({ left, guards, place }: Comparison): Cell {
    const cells = [left, ...guards.map(({ term }) => term)].map((term) => this.#term(term));
    const links = guards.map(({ comparator }, index) => {
      const name = { "=": "=", "!=": "dif", "<": "$<", "<=": "$<=", ">": "$>", ">=": "$>=" }[
        comparator
      ];
      return this.#scope.compound(name, [cells[index], cells[index + 1]], place);
    });
    return conjunction(links);
  }

  #term(root: Term): Cell {
    const scope = this.#scope;
    return scope.cell(root, (term, [x, y = 0]) => {
      const operator = term.kind === "operation" ? term.operator : "interval";
      const isSign = operator === "negate" && (isCallable(x) || typeof x === "number");
      const signed = isSign ? negated(scope.functors, x) : undefined;
      if (signed !== undefined) return signed;
      const result = new Var(0);
      this.goals.push(scope.compound(`$${operator}`, [x, y, result], term.place));
      return result;
    });
  }
}

export function unsupported(kind: string, place: Place | undefined): Error {
  const what = kind === "cardinality" ? "aggregate" : kind.replace("-", " ");
  const hint = "it takes normal and extended rules; for others, try the stable semantics";
  return programError(
    "undefined-construct",
    `resolution is not defined for this ${what}`,
    place,
    hint,
  );
}
