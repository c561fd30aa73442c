/** Datalog programs with a what-if question. They are safe, and stratified in every context. */
import { type Program, parse } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs } from "@nonmono/testkit";

/** The question is `layer => layer => goal`. */
export interface Scenario {
  readonly clauses: readonly string[];
  readonly layers: readonly (readonly string[])[];
  readonly goal: string;
}

export interface Shape {
  /** `not`, counts and comparisons. */
  readonly negation?: boolean;
  readonly restrictions?: boolean;
  /** An `aimed` constraint comes with a premise that is likely to break it. */
  readonly constraints?: "random" | "aimed";
  /** Implications inside rules and goals, or only inside the goal. */
  readonly nesting?: boolean | "goal";
  /** Whether the premises of those implications may share variables with the goals around them. */
  readonly sharing?: boolean;
  readonly premises: readonly ("fact" | "rule" | "exception" | "global exception")[];
}

export interface Predicate {
  readonly name: string;
  readonly arity: number;
}

export const CONSTANTS: readonly string[] = ["a", "b", "c"];

/** A rule reads its own predicate and those before it. Perhaps `p` reads `q` as well. */
export const PREDICATES: readonly Predicate[] = [
  { name: "e", arity: 2 },
  { name: "n", arity: 1 },
  { name: "t", arity: 2 },
  { name: "p", arity: 1 },
  { name: "q", arity: 1 },
  { name: "s", arity: 0 },
];
const [P, Q] = [3, 4];

export function scenarios(shape: Shape): Inputs<Scenario> {
  return {
    arbitrary: drawn((dice) => new Author(shape, dice).scenario(), smaller),
    print: (scenario) => [...scenario.clauses, `?- ${questionOf(scenario)}.`].join("\n"),
    parse(text) {
      const lines = text.split("\n");
      const [goal, ...layers] = lines[lines.length - 1].slice(3, -1).split(" => ").reverse();
      return {
        clauses: lines.slice(0, -1),
        layers: layers.reverse().map((each) => each.split(" /\\ ")),
        goal,
      };
    },
  };
}

export function programOf(clauses: readonly string[]): Program {
  return parse(clauses.join("\n"), { dialect: "datalog" });
}

export function questionOf({ layers, goal }: Pick<Scenario, "layers" | "goal">): string {
  return [...layers.map((layer) => layer.join(" /\\ ")), goal].join(" => ");
}

/** A premise as a statement of a program. */
export function statementOf(premise: string): string {
  return `${premise.replace(/^\((.*)\)$/, "$1")}.`;
}

function* smaller(scenario: Scenario): Generator<Scenario> {
  const { clauses, layers } = scenario;
  for (const at of clauses.keys()) yield { ...scenario, clauses: clauses.toSpliced(at, 1) };
  for (const [depth, layer] of layers.entries()) {
    if (layers.length > 1) yield { ...scenario, layers: layers.toSpliced(depth, 1) };
    if (layer.length === 1) continue;
    for (const at of layer.keys())
      yield { ...scenario, layers: layers.with(depth, layer.toSpliced(at, 1)) };
  }
}

class Author {
  readonly #shape: Shape;
  readonly #dice: Dice;
  readonly #isMutual: boolean;
  /** Few, as each doubles the contexts that recursion can reach. */
  #implicationsLeft = 3;
  #countsMade = 0;
  #isInGoal = false;

  constructor(shape: Shape, dice: Dice) {
    this.#shape = shape;
    this.#dice = dice;
    this.#isMutual = dice.chance(0.4);
  }

  scenario(): Scenario {
    const dice = this.#dice;
    const facts = [0, 0, 0, 0, 1, 1, dice.integer(0, Q)].map((level) => this.#fact(level));
    const rules = [2, P, Q, 5].flatMap((level) => [
      this.#rule(level, false, level - 1),
      ...dice.some(0, 1, () => this.#rule(level, false)),
    ]);
    const restricting = this.#shape.restrictions ? dice.some(0, 1, () => this.#restriction()) : [];
    const hasConstraint = this.#shape.constraints === "random" && dice.chance(0.4);
    const constraints = hasConstraint ? [this.#constraint()] : [];

    const level = dice.pick([2, 2, P, Q, Q, 5]);
    const variables: string[] = [];
    this.#isInGoal = true;
    const goal =
      this.#shape.negation && dice.chance(this.#shape.nesting === "goal" ? 0.8 : 0.4)
        ? this.#body(PREDICATES.length, level, variables)
        : this.#atom(level, () => this.#binding(variables));
    this.#isInGoal = false;
    const layers = dice.some(1, 2, () => dice.some(1, 2, () => this.#premise(level, variables)));
    if (this.#shape.nesting === "goal" && dice.chance(0.3)) {
      const blocked = dice.some(2, 2, () => this.#fact(dice.pick([0, 1, level])));
      dice.pick(layers).push(...blocked, ...blocked.map((fact) => `without ${fact}`));
    }
    if (this.#shape.constraints === "aimed") {
      const { constraint, premise } = this.#breach(facts);
      const layer = dice.pick(layers);
      layer.splice(dice.integer(0, layer.length), 0, premise);
      constraints.push(constraint);
    }
    const clauses = [...facts, ...rules, ...restricting, ...constraints].map((each) => `${each}.`);
    return { clauses, layers, goal };
  }

  /** Mostly about a predicate that one of the given level can depend on. */
  #premise(level: number, visible: readonly string[]): string {
    const dice = this.#dice;
    const about = Math.min(dice.integer(0, level), dice.integer(0, Q));
    const kind = dice.pick(this.#shape.premises);
    if (this.#shape.restrictions && dice.chance(0.25)) return bracketed(this.#restriction());
    if (kind === "fact") return this.#fact(about);
    if (kind === "rule") return bracketed(this.#rule(about, false));
    const globals = kind === "global exception" ? [...visible, ...visible, ...visible] : [];
    return `without ${this.#atom(about, () => dice.pick([...CONSTANTS, "_", "L", ...globals]))}`;
  }

  /** A predicate in a mutual recursion cannot be restricted. */
  #restriction(): string {
    const level = this.#dice.integer(0, this.#isMutual ? 2 : Q);
    return this.#dice.chance(0.5) ? `-${this.#fact(level)}` : this.#rule(level, true);
  }

  #constraint(): string {
    const level = this.#dice.pick([0, 1, 2, P]);
    const first = this.#atom(level, () => this.#dice.pick(["X", ...CONSTANTS]));
    const second = this.#atom(this.#dice.integer(0, 2), () =>
      this.#dice.pick(first.includes("X") ? ["X", "X", "c"] : CONSTANTS),
    );
    return `:- ${first}, ${this.#dice.chance(0.3) ? "not " : ""}${second}`;
  }

  #breach(facts: readonly string[]): { constraint: string; premise: string } {
    const dice = this.#dice;
    const fact = this.#fact(dice.integer(0, 1));
    if (!facts.includes(fact)) return { constraint: `:- ${fact}`, premise: fact };
    return { constraint: `:- not ${fact}`, premise: dice.pick([`-${fact}`, `without ${fact}`]) };
  }

  #fact(level: number): string {
    return this.#atom(level, () => this.#dice.pick(CONSTANTS));
  }

  #rule(
    level: number,
    isRestricting: boolean,
    highest: number = this.#isMutual && level === P ? Q : level,
  ): string {
    const variables: string[] = [];
    const body = this.#body(level, highest, variables);
    const ends = [variables[0], variables.at(-1)];
    const head = this.#atom(
      level,
      () => (this.#dice.chance(0.85) && ends.shift()) || this.#known(variables),
    );
    return `${isRestricting ? "-" : ""}${head} :- ${body}`;
  }

  /** It reads up to `highest`, and negates only what lies below the recursion of `level`. */
  #body(level: number, highest: number, variables: string[]): string {
    const dice = this.#dice;
    const goals = dice.some(1, 2, () => this.#positive(level, highest, variables));
    const below = this.#isMutual && level === Q ? P : level;
    if (this.#shape.negation && below > 0 && dice.chance(0.45))
      goals.push(this.#negative(below, variables));
    return goals.join(", ");
  }

  #positive(level: number, highest: number, variables: string[]): string {
    const dice = this.#dice;
    const read = Math.max(dice.integer(0, highest), dice.integer(0, Math.min(highest, Q)));
    const args = dice.some(PREDICATES[read].arity, PREDICATES[read].arity, () =>
      this.#binding(variables),
    );
    const atom = (of: number): string => {
      const left = [...args];
      return this.#atom(of, () => left.shift() ?? "_");
    };
    if (this.#shape.restrictions && read < Math.min(level, P) && dice.chance(0.06))
      return `-${atom(read)}`;
    if (read > 0 && dice.chance(0.12)) return `(${atom(read)} ; ${atom(0)})`;
    return this.#supposing(atom(read), read, variables);
  }

  #negative(below: number, variables: readonly string[]): string {
    const dice = this.#dice;
    const read = dice.integer(0, Math.min(below - 1, Q));
    const atom = (locals: readonly string[]): string =>
      this.#atom(read, () => (dice.chance(0.3) && dice.pick(locals)) || this.#known(variables));
    return dice.pick([
      () => `not ${this.#supposing(atom(["_"]), read, variables)}`,
      () => `not ${atom(["_"])}`,
      () => {
        const local = `M${this.#countsMade++}`;
        return `not (e(${this.#known(variables)},${local}), ${atom([local])})`;
      },
      () => {
        const count = `_N${this.#countsMade++}`;
        return `count(${this.#supposing(atom(["K", "J"]), read, [])}, ${count}), ${count} ${dice.pick(["<", ">="])} 2`;
      },
      () => `${this.#known(variables)} ${dice.pick(["\\=", "<", "="])} ${this.#known(variables)}`,
    ])();
  }

  #supposing(goal: string, level: number, visible: readonly string[]): string {
    const dice = this.#dice;
    const { nesting, sharing } = this.#shape;
    const isInGoal = this.#isInGoal;
    if (!nesting || (nesting === "goal" && !isInGoal) || this.#implicationsLeft === 0) return goal;
    if (!dice.chance(nesting === "goal" ? 0.6 : 0.3)) return goal;
    this.#implicationsLeft--;
    this.#isInGoal = false;
    const premises = dice.some(1, 2, () => this.#premise(level, visible));
    this.#isInGoal = isInGoal;
    if (!sharing || visible.length === 0 || dice.chance(0.3))
      return `(${premises.join(" /\\ ")} => ${goal})`;

    const name = dice.pick(visible);
    const shared = dice.pick([
      `n(${name})`,
      `e(${name},b)`,
      `(t(${name},V) :- n(V))`,
      `-n(${name})`,
    ]);
    const binder = dice.pick([`e(${name},_)`, `e(_,${name})`]);
    return `(${binder}, (${dice.shuffle([shared, ...premises.slice(1)]).join(" /\\ ")} => ${goal}))`;
  }

  #binding(variables: string[]): string {
    const dice = this.#dice;
    if (dice.chance(0.12)) return dice.pick(CONSTANTS);
    if (variables.length === 3 || (variables.length > 0 && dice.chance(0.3)))
      return dice.pick(variables.slice(-2));
    variables.push("XYZ"[variables.length]);
    return variables[variables.length - 1];
  }

  #known(variables: readonly string[]): string {
    return this.#dice.pick(variables.length > 0 && this.#dice.chance(0.9) ? variables : CONSTANTS);
  }

  #atom(level: number, argument: () => string): string {
    const { name, arity } = PREDICATES[level];
    return arity === 0 ? name : `${name}(${this.#dice.some(arity, arity, argument)})`;
  }
}

function bracketed(clause: string): string {
  return clause.includes(":-") ? `(${clause})` : clause;
}
