/**
 * A Prolog body as logic: `and` and `or` over literals, with each negation moved inwards by De
 * Morgan's laws. Whatever has only a procedural meaning is refused.
 */

import { descend, descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import {
  build,
  type Comparator,
  type FunctionTerm,
  type Goal,
  type Junction,
  type Literal,
  type ProgramError,
  type Term,
} from "@nonmono/syntax";
import {
  chain,
  elementsOf,
  IMPURE,
  is,
  operandsOf,
  PROCEDURAL,
  programError,
  rewriteTerm,
  signatureText,
  variablesIn,
} from "@nonmono/syntax/internal";
import { flatten } from "./junctions.js";
import { lowerArithmetic } from "./prolog-arithmetic.js";
import { solvingBackwards } from "./prolog-backwards.js";
import type { Numbers } from "./prolog-floats.js";

/**
 * Who reads the result. To a grounder, a variable that occurs only under a negation means "for no
 * value". To resolution it does so only under `\+`, and a variable may hold an expression.
 */
export type PrologReader = "grounder" | "resolution";

/** What the negations around a goal have done to it. */
interface Sign {
  /** Three are as good as one. */
  readonly negations: 0 | 1 | 2;
  /** Whether its local variables have become `_`, and whether each `_` has got a name since. */
  readonly isProjected: boolean;
  readonly isNamed: boolean;
}

const POSITIVE: Sign = { negations: 0, isProjected: false, isNamed: false };
const HINT = "ask a query under sldnf, which runs Prolog as Prolog";

const ON_NUMBERS = comparators("=:= =\\= < =< > >=");
const ON_TERMS = comparators("== \\== @< @=< @> @>=").set("\\=", "!=");

function comparators(names: string): Map<string, Comparator> {
  const meanings = ["=", "!=", "<", "<=", ">", ">="] as const;
  return new Map(names.split(" ").map((name, index) => [name, meanings[index]]));
}

/** `defined` has the program's own predicates, which hide those of Prolog. */
export function logicOf(
  body: readonly Term[],
  outside: readonly Term[],
  defined: ReadonlySet<string>,
  reader: PrologReader,
  numbers: Numbers,
): Goal[] {
  const reading = new Reading(occurrences([...outside, ...body]), defined, reader, numbers);
  const goals = flatten(recurse(reading.goals(body, POSITIVE)), "and");
  return numbers === "floats" && reader === "grounder" ? solvingBackwards(goals) : goals;
}

function occurrences(terms: readonly Term[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { name } of variablesIn(terms)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

class Reading {
  readonly #occurrences: ReadonlyMap<string, number>;
  readonly #defined: ReadonlySet<string>;
  readonly #reader: PrologReader;
  readonly #numbers: Numbers;
  #namesGiven = 0;

  constructor(
    occurrences: ReadonlyMap<string, number>,
    defined: ReadonlySet<string>,
    reader: PrologReader,
    numbers: Numbers,
  ) {
    // Resolution's constraints know integers only, and wait where they meet a float.
    this.#numbers = reader === "grounder" ? numbers : "integers";
    this.#reader = reader;
    this.#occurrences = occurrences;
    this.#defined = defined;
  }

  goals(terms: readonly Term[], sign: Sign): Recursion<Goal[]> {
    return descendEach(terms, (term) => this.#goal(term, sign));
  }

  *#goal(goal: Term, sign: Sign): Recursion<Goal> {
    if (goal.kind !== "function") throw refusal("a goal that is a variable", goal);
    const { name, args } = goal;
    const predicate = signatureText({ name, arity: args.length, negated: false });
    if (isTest(goal)) return this.#test(goal, sign);
    if (this.#defined.has(predicate)) return signed(asAtom(goal), sign);

    if (is(goal, ",", 2)) {
      return junction("and", yield* this.goals(operandsOf(goal, ","), sign), sign, goal);
    }
    if (is(goal, ";", 2)) return junction("or", yield* this.goals(casesOf(goal), sign), sign, goal);
    const isNegation = is(goal, "\\+", 1) || is(goal, "not", 1) || is(goal, "tnot", 1);
    return isNegation ? yield* descend(this.#negation(goal, sign)) : this.#simple(goal, sign);
  }

  /** The outermost negation sees to the variables of all that lie inside it. */
  #negation({ name, args: [goal] }: FunctionTerm, sign: Sign): Recursion<Goal> {
    const negations = sign.negations === 1 ? 2 : 1;
    if (this.#reader === "resolution" && name !== "\\+") {
      const named = sign.isNamed ? goal : this.#named(goal);
      return this.#goal(named, { ...sign, negations, isNamed: true });
    }
    if (sign.isProjected) return this.#goal(goal, { ...sign, negations });
    return this.#goal(this.#projected(goal), { negations, isProjected: true, isNamed: false });
  }

  #simple(goal: FunctionTerm, sign: Sign): Goal {
    const { name, args, place } = goal;
    const [first, second] = args;
    const test = (left: Term, comparator: Comparator, right: Term): Goal =>
      signed({ ...build.comparison(left, comparator, right), place }, sign);
    switch (`${name}/${args.length}`) {
      case "true/0":
        if (sign.negations === 1) return { kind: "boolean", value: false, place };
        return { kind: "and", goals: [], place };
      case "fail/0":
      case "false/0":
        return signed({ kind: "boolean", value: false, place }, sign);
      case "=/2":
        return test(first, "=", second);
      case "dif/2":
        return test(this.#named(first), "!=", this.#named(second));
      case "dif/3":
        throw refusal("dif/3", goal);
      case "is/2":
        return test(first, "=", this.#evaluated(second));
      case "between/3":
        return this.#between(goal, sign);
      case "member/2": {
        const tests = elementsOf(second)?.map((element) => test(first, "=", element));
        if (tests?.length) return junction("or", tests, sign, goal);
      }
    }
    if (name === "!") throw refusal("the cut", goal);
    const predicate = signatureText({ name, arity: args.length, negated: false });
    if (IMPURE.has(name) || PROCEDURAL.has(name)) throw refusal(predicate, goal);
    return signed(asAtom(goal), sign);
  }

  /** To a grounder, `not X = 1..3` says that some value of the interval differs from `X`. */
  #between(goal: FunctionTerm, sign: Sign): Goal {
    const { args, place } = goal;
    const [low, high] = args.slice(0, 2).map((end) => lowerArithmetic(end, this.#numbers));
    const value = args[2];
    const test = (left: Term, comparator: Comparator, right: Term): Goal =>
      signed({ ...build.comparison(left, comparator, right), place }, sign);
    if (sign.negations === 0 || this.#reader === "resolution") {
      return test(value, "=", { kind: "interval", args: [low, high], place });
    }
    if (value.kind === "variable" && value.name === "_") return test(low, "<=", high);
    return junction("and", [test(low, "<=", value), test(value, "<=", high)], sign, goal);
  }

  #test(goal: FunctionTerm, sign: Sign): Literal {
    if (this.#numbers === "integers") return signed(this.#comparison(goal), sign);
    const { name, args, place } = goal;
    const comparator = ON_NUMBERS.get(name);
    if (!comparator) return signed(this.#comparison(inStandardOrder(goal)), sign);

    // `1` and `1.0` are unequal terms, of which neither is less.
    const [left, right] = args.map((side) => asOperation(lowerArithmetic(side, "floats")));
    if (comparator !== "=" && comparator !== "!=") {
      return signed({ ...build.comparison(left, comparator, right), place }, sign);
    }
    const guards = [right, left].map((term) => ({ comparator: "<=" as const, term }));
    const equal: Literal = { kind: "comparison", left, guards, place };
    if (comparator === "=") return signed(equal, sign);
    return sign.negations === 1 ? equal : { kind: "not", goal: equal, place };
  }

  #comparison(goal: FunctionTerm): Literal {
    const onNumbers = ON_NUMBERS.get(goal.name);
    const [left, right] = onNumbers
      ? goal.args.map((side) => this.#evaluated(side))
      : this.#compared(goal);
    const comparator = onNumbers ?? ON_TERMS.get(goal.name) ?? "=";
    return { ...build.comparison(left, comparator, right), place: goal.place };
  }

  #evaluated(expression: Term): Term {
    const term = lowerArithmetic(expression, this.#numbers);
    return this.#reader === "grounder" ? term : asOperation(term);
  }

  /** `X \= f(Y)` is `\+ X = f(Y)`, and holds if no `Y` fits. `X \== f(_)` holds if some value differs. */
  #compared(goal: FunctionTerm): readonly Term[] {
    if (this.#reader === "grounder") return goal.args;
    if (goal.name === "\\==") return goal.args.map((side) => this.#named(side));
    const projected = goal.name === "\\=" ? this.#projected(goal) : goal;
    return projected.kind === "function" ? projected.args : goal.args;
  }

  /** For resolution, each `_` becomes a variable like any other. */
  #named(root: Term): Term {
    if (this.#reader === "grounder") return root;
    return rewriteTerm(root, (term) => {
      if (term.kind !== "variable" || term.name !== "_") return term;
      do this.#namesGiven++;
      while (this.#occurrences.has(`_${this.#namesGiven}`));
      return { ...term, name: `_${this.#namesGiven}` };
    });
  }

  /** With `_` for each variable that occurs nowhere else. */
  #projected(goal: Term): Term {
    const inside = occurrences([goal]);
    return rewriteTerm(goal, (term) => {
      if (term.kind !== "variable" || term.name === "_") return term;
      const count = inside.get(term.name);
      if (count !== this.#occurrences.get(term.name)) return term;
      if (count === 1) return { ...term, name: "_" };
      const message = `${term.name} occurs several times under a negation, and nowhere else`;
      const hint = "move the negated goal into a predicate of its own, and negate that";
      throw programError("unsupported", message, term.place, hint);
    });
  }
}

/** An operation, where a comparison would otherwise take a bare variable as it is. */
function asOperation(term: Term): Term {
  if (term.kind !== "variable") return term;
  return { kind: "operation", operator: "add", args: [term, build.integer(0)], place: term.place };
}

/** `1.0 @< 1` holds, and a grounder puts them in that order only inside a term. */
function inStandardOrder(goal: FunctionTerm): FunctionTerm {
  const mayTie = goal.args.every(({ kind }) => ["variable", "integer", "float"].includes(kind));
  if (!goal.name.startsWith("@") || !mayTie) return goal;
  return { ...goal, args: goal.args.map((side) => build.func("term", [side])) };
}

/** A condition made of tests binds nothing, so its commitment is just a case distinction. */
function casesOf(goal: FunctionTerm): Term[] {
  const branches: Term[] = [];
  let rest: Term = goal;
  while (is(rest, ";", 2) && !is(rest.args[0], "->", 2)) {
    branches.push(rest.args[0]);
    rest = rest.args[1];
  }
  if (!is(rest, ";", 2) || !is(rest.args[0], "->", 2)) return [...branches, rest];
  const [condition, then] = rest.args[0].args;
  if (!operandsOf(condition, ",").every(isTest)) {
    throw refusal("an if-then-else whose condition is no comparison", rest);
  }
  const otherwise = chain([build.func("\\+", [condition]), rest.args[1]], ",");
  return [...branches, chain([condition, then], ","), otherwise];
}

function isTest(goal: Term): boolean {
  if (goal.kind !== "function" || goal.args.length !== 2) return false;
  return ON_NUMBERS.has(goal.name) || ON_TERMS.has(goal.name);
}

function asAtom({ name, args, place }: FunctionTerm): Literal {
  return { kind: "atom", name, args, negated: false, place };
}

function signed(literal: Literal, { negations }: Sign): Literal {
  const not = (goal: Literal): Literal => ({ kind: "not", goal, place: literal.place });
  if (negations === 0) return literal;
  return negations === 1 ? not(literal) : not(not(literal));
}

/** The goals have their signs already. */
function junction(kind: Junction["kind"], goals: Goal[], sign: Sign, { place }: Term): Junction {
  const dual = kind === "and" ? "or" : "and";
  return { kind: sign.negations === 1 ? dual : kind, goals, place };
}

function refusal(what: string, { place }: Term): ProgramError {
  return programError(
    "undefined-construct",
    `${what} has no place in a normal program`,
    place,
    HINT,
  );
}
