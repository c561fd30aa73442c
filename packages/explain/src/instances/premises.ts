/**
 * Bodies, ready to be joined in any order. Arithmetic and intervals move out of atoms and guards, so
 * that these can be matched:
 *
 *     n(X+1) :- n(X).        n(#1) :- #1 = X+1, n(X).
 */

import { DOMAIN, linksOf } from "@nonmono/rules/internal";
import {
  type Aggregate,
  type AggregateFunction,
  type Atom,
  type BooleanLiteral,
  build,
  type Cardinality,
  type Comparison,
  type Conditional,
  type Goal,
  type Grouping,
  type Guard,
  type Literal,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  answeredVariables,
  atomAsTerm,
  foldTerm,
  literalsOf,
  predicateOf,
  programError,
  readAtoms,
  rewriteGoal,
  termsOf,
  unsigned,
  variablesIn,
} from "@nonmono/syntax/internal";
import type { Dependencies } from "./dependencies.js";
import { conjunctionOf, type Group } from "./groupings.js";

interface Common {
  /** What it says, without its `not`s. */
  readonly goal: Goal;
  readonly negations: number;
  /** The variables that must have values before it can be tested. */
  readonly needs: readonly string[];
  /** It reads a predicate that depends on the head. */
  readonly isRecursive: boolean;
  /** It reads a predicate on which models may differ. */
  readonly isContingent?: boolean;
  /** The user did not write it, so it is shown only where it fails. */
  readonly isImplicit?: boolean;
  /** It denies another disjunct of the head. */
  readonly isRival?: boolean;
}

export interface AtomPremise extends Common {
  readonly kind: "atom";
  readonly term: Term;
  readonly predicate: string;
}

export interface TestPremise extends Common {
  readonly kind: "test";
  readonly goal: Comparison | BooleanLiteral;
  /** Its equations, each in both directions. */
  readonly equations: readonly {
    readonly open: Term;
    readonly known: Term;
    readonly needs: readonly string[];
  }[];
}

export interface AggregatePremise extends Common {
  readonly kind: "aggregate";
  readonly function: AggregateFunction;
  readonly guards: readonly Guard[];
  readonly elements: readonly { readonly tuple: Term; readonly body: Body }[];
  /** The variables of the rule that the elements have. */
  readonly key: readonly string[];
  readonly group?: Group;
}

/** Wherever `condition` holds, so does one of the `alternatives`. */
export interface UniversalPremise extends Common {
  readonly kind: "universal";
  readonly condition: Body;
  readonly alternatives: readonly Body[];
}

/** One of the `alternatives` holds. */
export interface ExistentialPremise extends Common {
  readonly kind: "existential";
  readonly alternatives: readonly Body[];
}

export type Quantifier = AggregatePremise | UniversalPremise | ExistentialPremise;
export type Premise = AtomPremise | TestPremise | Quantifier;
export type Body = readonly Premise[];

/** In a disjunctive rule, the variable that holds the disjunct which is being explained. */
export const HEAD = "#head";

export function namesIn(terms: readonly Term[]): string[] {
  return [...new Set(variablesIn(terms).map(({ name }) => name))].filter(
    (name) => name !== ANONYMOUS,
  );
}

function namesOf(goal: Goal): string[] {
  return namesIn(termsOf(goal, rewriteGoal));
}

/** Makes the premises of one rule. */
export class Premises {
  /** The term that each new variable stands for. */
  readonly definitions: Map<string, Term> = new Map();
  #answerNames = 0;
  readonly #head: Atom;
  readonly #dependencies: Dependencies;

  constructor(head: Atom, dependencies: Dependencies) {
    this.#head = head;
    this.#dependencies = dependencies;
  }

  /** `outer` has the variables that a quantifier among the goals shares with its surroundings. */
  body(goals: readonly Goal[], outer: ReadonlySet<string>): Premise[] {
    const body: Premise[] = [];
    for (const goal of goals) {
      if (goal.kind === "grouping") body.push(...this.#grouping(goal, outer, body));
      else body.push(this.#premise(goal, outer, body));
    }
    return body;
  }

  /** An atom that can be matched. The equations that it then needs go into `body`. */
  plain(atom: Atom, body: Premise[]): Atom {
    return { ...atom, args: atom.args.map((arg) => this.#plainTerm(arg, body)) };
  }

  implicit(left: Term, comparator: "=" | "!=", right: Term): Premise {
    return { ...this.#test(build.comparison(left, comparator, right), 0), isImplicit: true };
  }

  /** That a disjunct does not hold, unless it is the head itself. */
  rival(element: Conditional, outer: ReadonlySet<string>): Premise[] {
    const literals = literalsOf(element);
    const [literal] = literals;
    if (element.condition.length === 0 && literals.length === 1) {
      const body = this.body([build.not(literal)], outer);
      return body.map((each) =>
        each.isImplicit ? each : { ...each, isRival: true, needs: [...each.needs, HEAD] },
      );
    }

    const body = this.body(element.condition, outer);
    const plain = literals.map((each) => (each.kind === "atom" ? this.plain(each, body) : each));
    body.push(...this.body(plain, outer));
    if (plain[0].kind === "atom")
      body.push(this.implicit(atomAsTerm(plain[0]), "!=", build.variable(HEAD)));
    const common = this.#common(element, 1, outer);
    return [
      {
        ...common,
        kind: "existential",
        alternatives: [body],
        needs: [...common.needs, HEAD],
        isRival: true,
      },
    ];
  }

  #premise(whole: Goal, outer: ReadonlySet<string>, body: Premise[]): Premise {
    const [goal, negations] = unsigned(whole);
    switch (goal.kind) {
      case "atom": {
        const plain = this.plain(goal, body);
        return {
          kind: "atom",
          goal: plain,
          negations,
          term: atomAsTerm(plain),
          predicate: predicateOf(plain),
          needs: namesIn(plain.args),
          ...this.#reading([plain]),
          isImplicit: goal.name === DOMAIN,
        };
      }
      case "boolean":
      case "comparison":
        return this.#test(goal, negations);
      case "aggregate":
      case "cardinality":
        return this.#aggregate(goal, negations, outer, body);
      case "conditional": {
        const condition = this.body(goal.condition, outer);
        const alternatives = literalsOf(goal).map((literal) => this.body([literal], outer));
        return {
          ...this.#common(goal, negations, outer),
          kind: "universal",
          condition,
          alternatives,
        };
      }
      case "and":
      case "or": {
        const alternatives = (goal.kind === "or" ? goal.goals : [goal]).map((branch) => {
          const goals = branch.kind === "and" ? branch.goals : [branch];
          const own = goals.filter(({ kind }) => kind !== "not").flatMap(namesOf);
          return this.body(goals, new Set([...outer, ...own]));
        });
        return { ...this.#common(goal, negations, outer), kind: "existential", alternatives };
      }
      default:
        throw programError(
          "unsupported",
          `a goal of kind '${goal.kind}' has no explanation`,
          goal.place,
        );
    }
  }

  #common(goal: Goal, negations: number, outer: ReadonlySet<string>): Common {
    const atoms = readAtoms(build.constraint([goal])).map(({ atom }) => atom);
    const needs = namesOf(goal).filter((name) => outer.has(name));
    return { goal, negations, needs, ...this.#reading(atoms) };
  }

  #reading(atoms: readonly Atom[]): Pick<Common, "isRecursive" | "isContingent"> {
    return {
      isRecursive: atoms.some((atom) => this.#dependencies.areEntwined(this.#head, atom)),
      isContingent: atoms.some((atom) => this.#dependencies.isContingent(atom)),
    };
  }

  #test(goal: Comparison | BooleanLiteral, negations: number): TestPremise {
    const equations = linksOf(negations % 2 === 1 ? build.not(goal) : goal)
      .filter(([, comparator]) => comparator === "=")
      .flatMap(([left, , right]) => [
        { open: left, known: right, needs: namesIn([right]) },
        { open: right, known: left, needs: namesIn([left]) },
      ]);
    return { kind: "test", goal, negations, equations, needs: namesOf(goal), isRecursive: false };
  }

  #aggregate(
    goal: Aggregate | Cardinality,
    negations: number,
    outer: ReadonlySet<string>,
    body: Premise[],
  ): AggregatePremise {
    const guards = goal.guards.map((guard) => ({
      ...guard,
      term: this.#plainTerm(guard.term, body),
    }));
    const { needs: key, ...common } = this.#common({ ...goal, guards: [] }, negations, outer);
    const elements =
      goal.kind === "cardinality"
        ? goal.elements.map((element, index) => this.#counted(element, index, outer))
        : goal.elements.map(({ terms, condition }) => ({
            tuple: build.func("", terms),
            body: this.body(condition, outer),
          }));
    return {
      ...common,
      kind: "aggregate",
      goal: { ...goal, guards },
      guards,
      elements,
      key,
      function: goal.kind === "aggregate" ? goal.function : "count",
      needs: [...key, ...namesIn(guards.map(({ term }) => term))],
    };
  }

  /** One aggregate for each summary. `distinct` has none, and only asks for an answer. */
  #grouping(grouping: Grouping, outer: ReadonlySet<string>, body: Premise[]): AggregatePremise[] {
    const goals = conjunctionOf(grouping, outer, () => `_#answer${this.#answerNames++}`);
    const answer = answeredVariables(goals);
    const inner = this.body(goals, new Set([...outer, ...namesIn(answer)]));
    const keys = namesIn(grouping.by);

    return (grouping.summaries.length > 0 ? grouping.summaries : [undefined]).map((summary) => {
      const { function: name = "count", term = build.integer(1), result } = summary ?? {};
      const common = this.#common(
        { kind: "and", goals: [...goals, build.atom("#term", [term])] },
        0,
        outer,
      );
      const key = [...new Set([...common.needs, ...keys])];
      const isWanted =
        result !== undefined && !(result.kind === "variable" && result.name === ANONYMOUS);
      const guards: Guard[] = isWanted
        ? [{ comparator: "=", term: this.#plainTerm(result, body) }]
        : [];
      return {
        ...common,
        kind: "aggregate",
        goal: { ...grouping, summaries: summary ? [summary] : [] },
        function: name === "count" ? name : "sum",
        group: { keys, function: name },
        guards,
        elements: [{ tuple: build.func("", [term, ...answer]), body: inner }],
        key,
        needs: [...key, ...namesIn(guards.map((guard) => guard.term))],
      };
    });
  }

  /** A literal with an atom counts once, however many elements give it. Any other counts for each. */
  #counted(
    { literal, condition }: Conditional,
    index: number,
    outer: ReadonlySet<string>,
  ): AggregatePremise["elements"][number] {
    const goals: Literal[] = [...condition, literal];
    const body = this.body(goals, outer);
    const last = body[body.length - 1];
    const tuple =
      last.kind === "atom"
        ? build.func("literal", [build.integer(last.negations), last.term])
        : build.func("test", [build.integer(index), ...last.needs.map(build.variable)]);
    return { tuple, body };
  }

  #plainTerm(root: Term, body: Premise[]): Term {
    const outermost = new Set<Term>();
    const pending = [root];
    for (let term = pending.pop(); term; term = pending.pop()) {
      if (term.kind === "function") for (const arg of term.args) pending.push(arg);
      else if ("args" in term) outermost.add(term);
    }
    if (outermost.size === 0) return root;

    return foldTerm<Term>(root, (term, args) => {
      if (!outermost.has(term)) return term.kind === "function" ? { ...term, args } : term;
      const variable = build.variable(`#${this.definitions.size}`);
      this.definitions.set(variable.name, term);
      body.push(this.implicit(variable, "=", term));
      return variable;
    });
  }
}
