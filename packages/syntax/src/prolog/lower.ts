/**
 * The normal program that a Prolog text stands for, in the nodes that every semantics knows.
 *
 *     p(X) :- (q(X) ; r(X)), \+ s(X,Y).      p(X) :- q(X), not s(X,_).
 *                                            p(X) :- r(X), not s(X,_).
 *
 * A goal becomes a disjunction of conjunctions of literals. Whatever has only a procedural meaning
 * is refused.
 */
import { comparison, func, integer } from "../build.js";
import { type Diagnostic, ProgramError, programError } from "../diagnostic.js";
import { MOST_ERRORS } from "../limits.js";
import { type Program, packedOf, withStatements } from "../program.js";
import { predicateOf, signatureText } from "../signature.js";
import { rewriteTerm, variablesIn } from "../terms.js";
import type { Comparator, FunctionTerm, Goal, Literal, Statement, Term } from "../tree.js";
import { declarationsOf } from "./directives.js";
import { lowerArithmetic } from "./lower-arithmetic.js";
import { goalAsTerm } from "./printer.js";
import { chain, elementsOf, is, operandsOf } from "./shapes.js";
import { IMPURE, PROCEDURAL } from "./system-names.js";

type Alternatives = Literal[][];

/**
 * Who reads the result. To a grounder, a variable that occurs only under a negation means "for no
 * value". To resolution it does so only under `\+`, and a variable may hold an expression.
 */
export type Reader = "grounder" | "resolution";

const MOST_ALTERNATIVES = 10_000;
const MOST_DEPTH = 200;
const HINT = "ask a query under sldnf, which runs Prolog as Prolog";

const ON_NUMBERS = comparators("=:= =\\= < =< > >=");
const ON_TERMS = comparators("== \\== @< @=< @> @>=").set("\\=", "!=");

function comparators(names: string): Map<string, Comparator> {
  const meanings = ["=", "!=", "<", "<=", ">", ">="] as const;
  return new Map(names.split(" ").map((name, index) => [name, meanings[index]]));
}

/** The result has no directive, and lowering it again changes nothing. */
export function lowerProlog(program: Program, reader: Reader = "grounder"): Program {
  const defined = definedIn(program);
  const errors: Diagnostic[] = [];
  const lower = (statement: Statement): Statement[] => {
    if (statement.kind === "directive" || errors.length >= MOST_ERRORS) return [];
    if (statement.kind !== "rule" || statement.head.kind !== "atom") return [statement];
    if (statement.body.length === 0) return [statement];
    try {
      const bodies = lowerBody(statement.body, statement.head.args, defined, reader);
      return bodies.map((body) => ({ ...statement, body }));
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      errors.push(error.diagnostics[0]);
      return [];
    }
  };
  const statements = packedOf(program).statements.flatMap(lower);
  if (errors.length > 0) throw new ProgramError(errors);
  return withStatements(program, statements);
}

/** The goal's alternatives. The program tells which names of Prolog's it has defined itself. */
export function lowerPrologGoal(
  goals: readonly Goal[],
  program?: Program,
  reader: Reader = "grounder",
): Goal[][] {
  const terms = goals.map(goalAsTerm);
  const shown = variablesIn(terms).filter(({ name }) => !name.startsWith("_"));
  return lowerBody(goals, shown, program ? definedIn(program) : new Set(), reader);
}

function definedIn(program: Program): Set<string> {
  const { statements, tables } = packedOf(program);
  const signatures = [...declarationsOf(program).declared, ...tables.map((each) => each.signature)];
  const defined = new Set(signatures.map(signatureText));
  for (const each of statements) {
    if (each.kind === "rule" && each.head.kind === "atom") defined.add(predicateOf(each.head));
  }
  return defined;
}

function lowerBody(
  body: readonly Goal[],
  outside: readonly Term[],
  defined: ReadonlySet<string>,
  reader: Reader,
): Alternatives {
  const terms = body.map(goalAsTerm);
  return new Lowering(occurrences([...outside, ...terms]), defined, reader).conjunction(terms, 0);
}

function occurrences(terms: readonly Term[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { name } of variablesIn(terms)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

class Lowering {
  readonly #occurrences: ReadonlyMap<string, number>;
  readonly #defined: ReadonlySet<string>;
  readonly #reader: Reader;
  #namesGiven = 0;

  constructor(
    occurrences: ReadonlyMap<string, number>,
    defined: ReadonlySet<string>,
    reader: Reader,
  ) {
    this.#reader = reader;
    this.#occurrences = occurrences;
    this.#defined = defined;
  }

  conjunction(goals: readonly Term[], depth: number): Alternatives {
    return product(
      goals.map((goal) => this.#goal(goal, depth)),
      goals[0],
    );
  }

  #goal(goal: Term, depth: number): Alternatives {
    if (depth > MOST_DEPTH) throw refusal("this nesting of control constructs", goal);
    if (goal.kind !== "function") throw refusal("a goal that is a variable", goal);
    const { name, args, place } = goal;
    const [first, second, third] = args;
    const test = (left: Term, comparator: Comparator, right: Term): Alternatives => [
      [{ ...comparison(left, comparator, right), place }],
    ];
    const onNumbers = args.length === 2 && ON_NUMBERS.get(name);
    if (onNumbers) return test(this.#evaluated(first), onNumbers, this.#evaluated(second));
    const onTerms = args.length === 2 && ON_TERMS.get(name);
    if (onTerms) {
      const sides = this.#compared(goal);
      return test(sides[0], onTerms, sides[1]);
    }

    const predicate = signatureText({ name, arity: args.length, negated: false });
    const asAtom: Alternatives = [[{ kind: "atom", name, args, negated: false, place }]];
    if (this.#defined.has(predicate)) return asAtom;
    switch (`${name}/${args.length}`) {
      case "true/0":
        return [[]];
      case "fail/0":
      case "false/0":
        return [[{ kind: "boolean", value: false, place }]];
      case ",/2":
        return this.conjunction(operandsOf(goal, ","), depth + 1);
      case ";/2":
        return this.#disjunction(goal, depth + 1);
      case "\\+/1":
        return this.#negation(this.#projected(first), depth + 1);
      case "not/1":
      case "tnot/1": {
        const negated = this.#reader === "grounder" ? this.#projected(first) : this.#named(first);
        return this.#negation(negated, depth + 1);
      }
      case "=/2":
        return test(first, "=", second);
      case "dif/2":
        return test(this.#named(first), "!=", this.#named(second));
      case "dif/3":
        throw refusal("dif/3", goal);
      case "is/2":
        return test(first, "=", this.#evaluated(second));
      case "between/3": {
        const bounds = [lowerArithmetic(first), lowerArithmetic(second)] as const;
        return test(third, "=", { kind: "interval", args: bounds, place });
      }
      case "member/2": {
        const elements = elementsOf(second);
        if (elements?.length) return elements.flatMap((element) => test(first, "=", element));
      }
    }
    if (name === "!") throw refusal("the cut", goal);
    if (IMPURE.has(name) || PROCEDURAL.has(name)) throw refusal(predicate, goal);
    return asAtom;
  }

  /** A condition made of tests binds nothing, so its commitment is just a case distinction. */
  #disjunction(goal: FunctionTerm, depth: number): Alternatives {
    const branches: Term[] = [];
    let rest: Term = goal;
    while (is(rest, ";", 2) && !is(rest.args[0], "->", 2)) {
      branches.push(rest.args[0]);
      rest = rest.args[1];
    }
    if (is(rest, ";", 2) && is(rest.args[0], "->", 2)) {
      const [condition, then] = rest.args[0].args;
      if (!operandsOf(condition, ",").every(isTest)) {
        throw refusal("an if-then-else whose condition is no comparison", rest);
      }
      branches.push(chain([condition, then], ","));
      rest = chain([func("\\+", [condition]), rest.args[1]], ",");
    }
    return [...branches, rest].flatMap((branch) => this.#goal(branch, depth));
  }

  /** An operation, where a comparison would otherwise take a bare variable as it is. */
  #evaluated(expression: Term): Term {
    const term = lowerArithmetic(expression);
    if (term.kind !== "variable" || this.#reader === "grounder") return term;
    return { kind: "operation", operator: "add", args: [term, integer(0)], place: term.place };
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

  #negation(goal: Term, depth: number): Alternatives {
    const denials = this.#goal(goal, depth).map((literals): Alternatives => {
      if (literals.length === 0) return [[{ kind: "boolean", value: false }]];
      return literals.map((literal) => [{ kind: "not", goal: literal, place: literal.place }]);
    });
    return product(denials, goal);
  }
}

function isTest(goal: Term): boolean {
  if (goal.kind !== "function" || goal.args.length !== 2) return false;
  return ON_NUMBERS.has(goal.name) || ON_TERMS.has(goal.name);
}

function product(factors: readonly Alternatives[], goal: Term): Alternatives {
  let rows: Alternatives = [[]];
  for (const factor of factors) {
    if (factor.length === 1) {
      for (const row of rows) for (const literal of factor[0]) row.push(literal);
    } else if (rows.length > 1 && rows.length * factor.length > MOST_ALTERNATIVES) {
      const message = `these disjunctions make more than ${MOST_ALTERNATIVES} rules`;
      throw programError("unsupported", message, goal.place, "give some a predicate of their own");
    } else {
      rows = rows.flatMap((row) => factor.map((more) => [...row, ...more]));
    }
  }
  return rows;
}

function refusal(what: string, { place }: Term): ProgramError {
  return programError(
    "undefined-construct",
    `${what} has no place in a normal program`,
    place,
    HINT,
  );
}
