/** Normal programs with a goal, for the procedures that work from the top down. */
import {
  type Atom,
  build,
  createProgram,
  type Goal,
  type Program,
  parse,
  parseGoal,
  printGoal,
  printProgram,
  type Rule,
  type Term,
} from "@nonmono/syntax";
import { rewriteGoal, termsOf } from "@nonmono/syntax/internal";
import { type Dice, drawn, type Inputs } from "@nonmono/testkit";
import { CONSTANTS, drawTerm, namesIn } from "./terms.js";

export interface Question {
  readonly program: Program;
  readonly goals: readonly Goal[];
}

export interface Shape {
  /** A predicate calls only those after it in the alphabet. */
  readonly acyclic?: boolean;
  /** The share of body literals that are negative. The default is none. */
  readonly negation?: number;
  readonly disequations?: boolean;
  readonly functions?: boolean;
  /**
   * `closed`: no variable that only the body has. `allowed`: every variable occurs in a positive
   * body atom. Under either, a ground goal cannot flounder.
   */
  readonly variables?: "closed" | "allowed";
  readonly goal?: "ground-atom" | "ground-negation" | "atom" | "literal" | "conjunction";
  /** The most clauses of a predicate. The default is 2. */
  readonly clauses?: number;
}

/** A ground negation at the top, with open ones below it. */
export const NESTED: Shape = { acyclic: true, negation: 0.6, goal: "ground-negation" };

const PREDICATES = ["p", "q", "r"];
const VARIABLES = ["X", "Y", "Z"].map(build.variable);
const GOAL_VARIABLES = ["A", "B"].map(build.variable);

/** Each question has one of the shapes, and keeps it while it shrinks. */
export function questions(...shapes: readonly Shape[]): Inputs<Question> {
  return {
    arbitrary: drawn((dice) => new Author(dice, dice.pick(shapes)).question(), smaller),
    print: ({ program, goals }) => `${printProgram(program)}% ?- ${printGoal(goals)}\n`,
    parse(text) {
      const program = parse(text);
      return { program, goals: parseGoal(/^% \?- (.*)$/m.exec(text)?.[1] ?? "", program) };
    },
  };
}

export function variablesOfGoals(goals: readonly Goal[]): string[] {
  return namesIn(goals.flatMap((goal) => termsOf(goal, rewriteGoal)));
}

export function rulesOf({ statements }: Program): (Rule & { readonly head: Atom })[] {
  return statements.flatMap((each) =>
    each.kind === "rule" && each.head.kind === "atom" ? [{ ...each, head: each.head }] : [],
  );
}

export function isAllowed({ head, body }: Rule & { readonly head: Atom }): boolean {
  const bound = variablesOfGoals(body.filter(({ kind }) => kind === "atom"));
  return variablesOfGoals([head, ...body]).every((name) => bound.includes(name));
}

class Author {
  readonly #dice: Dice;
  readonly #shape: Shape;
  readonly #arities: readonly number[];

  constructor(dice: Dice, shape: Shape) {
    this.#dice = dice;
    this.#shape = shape;
    this.#arities = PREDICATES.map((_, level) =>
      dice.pick(level === 0 ? [1, 1, 2] : [0, 1, 1, 1, 2]),
    );
  }

  question(): Question {
    const dice = this.#dice;
    const { goal = "atom", clauses = 2, negation } = this.#shape;
    const rules = PREDICATES.flatMap((_, level) =>
      dice.some(dice.chance(0.95) ? dice.integer(1, 2) : 0, clauses, () => this.#rule(level)),
    );
    const leaves = goal.startsWith("ground")
      ? CONSTANTS
      : [...GOAL_VARIABLES, ...GOAL_VARIABLES, ...CONSTANTS];
    const literal = (level: number): Goal => {
      const atom = this.#atom(level, leaves);
      if (goal === "ground-negation") return build.not(atom);
      return negation && !goal.endsWith("atom") && dice.chance(0.35) ? build.not(atom) : atom;
    };
    const goals = goal === "conjunction" ? [literal(0), literal(dice.integer(1, 2))] : [literal(0)];
    return { program: createProgram(rules), goals };
  }

  #rule(level: number): Rule {
    const dice = this.#dice;
    const { acyclic, negation, disequations, variables } = this.#shape;
    const lowest = acyclic || dice.chance(0.6) ? level + 1 : 0;
    const size =
      lowest === PREDICATES.length ? 0 : dice.pick(level === 0 ? [1, 2, 2] : [0, 1, 1, 2, 2]);
    const atom = (leaves: readonly Term[]): Atom =>
      this.#atom(dice.integer(lowest, PREDICATES.length - 1), leaves);
    const negated = dice.some(size, size, () => dice.chance(negation ?? 0));
    const any = [...VARIABLES, ...VARIABLES.slice(0, 2), ...CONSTANTS];
    const within = (atoms: readonly Atom[]): Term[] => {
      const own = variablesOfGoals(atoms).map(build.variable);
      return [...own, ...own, ...own, ...CONSTANTS];
    };

    // Whichever part brings the variables comes first, and the others draw from it.
    const first = this.#atom(level, size === 0 ? [VARIABLES[0], ...CONSTANTS, ...CONSTANTS] : any);
    const positive = negated
      .filter((each) => !each)
      .map(() => atom(variables === "closed" ? within([first]) : any));
    const leaves =
      variables === "closed" ? within([first]) : variables === "allowed" ? within(positive) : any;
    const head = variables === "allowed" ? this.#atom(level, leaves) : first;
    const negative = negated.filter(Boolean).map(() => build.not(atom(leaves)));
    const tests =
      disequations && dice.chance(0.3)
        ? [build.comparison(dice.pick(leaves), "!=", this.#term(leaves))]
        : [];
    return build.rule(head, dice.shuffle([...positive, ...negative, ...tests]));
  }

  #atom(level: number, leaves: readonly Term[]): Atom {
    const arity = this.#arities[level];
    return build.atom(
      PREDICATES[level],
      this.#dice.some(arity, arity, () => this.#term(leaves)),
    );
  }

  #term(leaves: readonly Term[]): Term {
    return drawTerm(this.#dice, leaves, this.#shape.functions ? 1 : 0);
  }
}

/** Without a clause, or without a literal unless that makes an allowed clause one that is not. */
function* smaller({ program, goals }: Question): Generator<Question> {
  const rules = rulesOf(program);
  for (const at of rules.keys()) yield { program: createProgram(rules.toSpliced(at, 1)), goals };
  for (const [at, rule] of rules.entries()) {
    for (const index of rule.body.keys()) {
      const shorter = { ...rule, body: rule.body.toSpliced(index, 1) };
      if (isAllowed(rule) && !isAllowed(shorter)) continue;
      yield { program: createProgram(rules.with(at, shorter)), goals };
    }
  }
}
