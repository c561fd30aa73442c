/**
 * From ordinary clauses to l-clauses, section 2.4.
 *
 *     p(f(X)) :- q(X,Y), not r(a).
 *     p(_1) ← ∃X Y _2 (f(X) = _1, q(X,Y), _2 = a, ¬r(_2))
 *
 * One thing goes beyond the paper, whose subsidiary trees start at an atom: `not r(_)` denies
 * ∃Y r(Y), and `not not a` denies ¬a.
 */
import type { Options, Query, Run } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";
import {
  type Atom,
  build,
  type Comparator,
  type Comparison,
  type Goal,
  type Program,
  type Term,
} from "@nonmono/syntax";
import {
  checkProgram,
  constantValue,
  OPPOSITE,
  rewriteRule,
  rewriteTerm,
  subterms,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { disequation, equation, variablesOf } from "@nonmono/unify";
import { choices } from "../recursion.js";
import { type NormalRule, normalGoal, normalRules, undefinedFor } from "../rules.js";
import { isArithmetic } from "./arithmetic.js";
import { finiteTrees, type TermConstraint, type TermStore } from "./finite-trees.js";
import {
  and,
  exists,
  FALSE,
  type LocalClause,
  type LocalGoal,
  type LocalProgram,
  leaf,
  type PureAtom,
} from "./goal.js";
import { Names } from "./names.js";

type Part = LocalGoal<TermConstraint>;

/** A rule stands for a clause for each value of its intervals, up to so many. */
const MOST_INSTANCES = 100_000;

/** Throws a `ProgramError` on anything but normal rules, or Prolog clauses that are such. */
export function toLocalProgram(
  program: Program,
  options: Pick<Options, "constants"> = {},
): LocalProgram<TermConstraint, TermStore> {
  checkProgram(program);
  return localProgramOf(program, quietRun(options));
}

export function localProgramOf(
  program: Program,
  run: Run,
): LocalProgram<TermConstraint, TermStore> {
  const clauses = normalRules(program, run).flatMap(localClauses);
  return { domain: finiteTrees(program.dialect), clauses };
}

/** The goal's named variables stay free. */
export function toLocalGoal(
  query: Query,
  program: Program,
  options: Pick<Options, "constants"> = {},
): LocalGoal<TermConstraint> {
  const goals = normalGoal(query, program, quietRun(options));
  const variables = variablesOf(termsOf(build.constraint(goals), rewriteRule));
  const body = new Body(new Names(variables));
  for (const goal of goals) body.literal(goal);
  return exists(body.locals, and(body.parts));
}

function quietRun(options: Options): Run {
  return { options, meter: new Meter(), report() {} };
}

function localClauses(rule: NormalRule): LocalClause<TermConstraint>[] {
  const variables = variablesOf(termsOf(rule, rewriteRule));
  const body = new Body(new Names(variables));
  const head = body.atom(rule.head, true);
  for (const goal of rule.body) body.literal(goal);
  const locals = [...variables, ...body.locals].filter((name) => !head.args.includes(name));

  const factors = body.parts.map((part) => instancesOf(part, rule));
  if (factors.reduce((product, { length }) => product * length, 1) > MOST_INSTANCES) {
    throw undefinedFor("intervals with so many values", rule);
  }
  return Array.from(choices(factors), (parts) => ({ head, body: exists(locals, and(parts)) }));
}

/** An interval with known bounds gives an equation for each value. Any other can only test. */
function instancesOf(part: Part, rule: NormalRule): Part[] {
  if (part.kind !== "constraint" || part.constraint.right.kind !== "interval") return [part];
  const { left, right } = part.constraint;
  const [low, high] = right.args.map(constantValue);
  if (low === undefined || high === undefined) return [part];
  if (high - low >= MOST_INSTANCES) throw undefinedFor("intervals with so many values", rule);
  return Array.from({ length: Math.max(0, high - low + 1) }, (_, offset) => ({
    kind: "constraint",
    constraint: equation(left, build.integer(low + offset)),
  }));
}

/** A conjunction under construction, with the local variables that it has come to need. */
class Body {
  readonly parts: Part[] = [];
  readonly locals: string[] = [];
  readonly #names: Names;

  constructor(names: Names) {
    this.#names = names;
  }

  literal(goal: Goal): void {
    if (goal.kind === "atom") this.parts.push(this.atom(goal));
    else if (goal.kind === "comparison") this.#comparison(goal);
    else if (goal.kind === "not") this.#negation(goal.goal);
    else if (goal.kind !== "boolean") throw undefinedFor(`this ${goal.kind}`, goal);
    else if (!goal.value) this.parts.push(FALSE);
  }

  /**
   * Equations take the place of the arguments that are no new variables. Of two variables the left
   * one is bound, so the sides are chosen to let the caller's names live on.
   */
  atom({ name, args, negated }: Atom, isHead: boolean = false): PureAtom {
    const variables = new Set<string>();
    for (const arg of args.map((each) => this.#term(each))) {
      if (arg.kind === "variable" && !variables.has(arg.name)) {
        variables.add(arg.name);
        continue;
      }
      const variable = this.#local();
      variables.add(variable.name);
      const isTurned = isHead && !subterms([arg]).some(isArithmetic);
      this.#compare(isTurned ? arg : variable, "=", isTurned ? variable : arg);
    }
    return { kind: "atom", name, args: [...variables], negated };
  }

  #negation(goal: Goal): void {
    if (goal.kind === "boolean") {
      this.literal({ ...goal, value: !goal.value });
    } else if (goal.kind === "comparison") {
      if (goal.guards.length > 1) throw undefinedFor("a negated chain of comparisons", goal);
      const [{ comparator, term }] = goal.guards;
      this.#comparison({ ...goal, guards: [{ comparator: OPPOSITE[comparator], term }] });
    } else if (goal.kind === "not" && goal.goal.kind !== "atom") {
      // Only an atom can be stuck, so around anything else two negations cancel.
      this.literal(goal.goal);
    } else {
      this.parts.push({ kind: "not", tree: leaf(this.#denied(goal)) });
    }
  }

  #denied(goal: Goal): Part {
    const hasAnonymous = (term: Term): boolean =>
      variablesIn([term]).some(({ name }) => name === "_");
    if (goal.kind === "atom" && !goal.args.some(hasAnonymous)) return this.atom(goal);
    // Arithmetic stays outside: where it is undefined, the negation does not hold either.
    const evaluate = (term: Term): Term => (isArithmetic(term) ? this.#value(term) : term);
    const { body } = rewriteRule(build.constraint([goal]), {
      term: (term) => rewriteTerm(term, evaluate),
    });
    const inner = new Body(this.#names);
    inner.literal(body[0]);
    return exists(inner.locals, and(inner.parts));
  }

  #comparison({ left, guards }: Comparison): void {
    // In a disequation `_` stands for every term, as in `not X = f(_)`.
    const keepsAnonymous = guards.length === 1 && guards[0].comparator === "!=";
    const terms = [left, ...guards.map(({ term }) => term)].map((term) =>
      this.#term(term, keepsAnonymous),
    );
    guards.forEach(({ comparator }, index) => {
      this.#compare(terms[index], comparator, terms[index + 1]);
    });
  }

  #compare(left: Term, comparator: Comparator, right: Term): void {
    const isPlain = !subterms([left, right]).some(isArithmetic);
    let constraint: TermConstraint = { kind: "test", comparator, left, right };
    if (isPlain && comparator === "=") constraint = equation(left, right);
    if (isPlain && comparator === "!=") constraint = disequation(left, right);
    this.parts.push({ kind: "constraint", constraint });
  }

  /** The term with a variable for each `_` and each interval. */
  #term(root: Term, keepsAnonymous: boolean = false): Term {
    return rewriteTerm(root, (term) => {
      if (term.kind === "call") throw undefinedFor(`the call of @${term.name}`, term);
      if (term.kind === "interval") return this.#value(term);
      const isAnonymous = term.kind === "variable" && term.name === "_";
      return isAnonymous && !keepsAnonymous ? this.#local() : term;
    });
  }

  #value(expression: Term): Term {
    const variable = this.#local();
    this.#compare(variable, "=", expression);
    return variable;
  }

  #local(): Term & { readonly name: string } {
    this.locals.push(this.#names.take("_1"));
    return build.variable(this.locals[this.locals.length - 1]);
  }
}
