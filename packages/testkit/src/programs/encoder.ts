/**
 * Writes programs in the language of clingo, as text. Heads take their arguments from a few values,
 * so that every program has a small finite grounding.
 */
import type { Dice } from "../dice.js";

const COMPARATORS = ["=", "!=", "<", "<=", ">", ">="];
const FUNCTIONS = ["#count", "#sum", "#sum", "#sum+", "#min", "#max"];

export class Encoder {
  readonly #dice: Dice;
  readonly #hasVariables: boolean;
  /** Few enough that rules meet, and aggregates turn recursive. */
  readonly #propositions: readonly string[];

  constructor(dice: Dice, hasVariables: boolean) {
    this.#dice = dice;
    this.#hasVariables = hasVariables;
    this.#propositions = ["a", "b", "c", "e", "g"].slice(0, hasVariables ? 2 : dice.integer(3, 5));
  }

  rules(): string[] {
    const dice = this.#dice;
    const domain = this.#hasVariables ? ["d(1..2)."] : [];
    const guess = dice.chance(0.6)
      ? [`{ ${dice.some(1, 2, () => this.#atom([])).join("; ")} }.`]
      : [];
    const loop = dice.chance(0.55) ? this.#loop() : [];
    return [...domain, ...guess, ...loop, ...dice.some(1, 4, () => this.#rule())];
  }

  /** A choice to optimise over, and weak constraints whose tuples at times fall together. */
  objective(): string[] {
    const dice = this.#dice;
    const weak = dice.some(1, 6, () => {
      const [binders, scope] = this.#binders([], ["X"]);
      const goal = dice.chance(0.85) ? this.#literal(scope) : this.#goal(scope);
      const priority = dice.pick(["0", "0", "0", "1", "-1", ...scope]);
      const [weight, ...terms] = this.#tuple(scope);
      return `:~ ${[...binders, goal].join("; ")}. [${[`${weight}@${priority}`, ...terms]}]`;
    });
    return [`{ ${dice.some(1, 4, () => this.#atom([])).join("; ")} }.`, ...weak];
  }

  /** An aggregate that reads its own head, and may hold with few tuples and with many. */
  #loop(): string[] {
    const dice = this.#dice;
    const atoms = dice.some(2, 3, () => this.#atom([]));
    const elements = atoms.map((atom, at) => `${dice.pick([1, 1, 2, -1, -1, -2])},${at} : ${atom}`);
    const guard = `${dice.pick(["!=", "!=", "=", ">=", ">=", "<="])} ${dice.integer(0, 2)}`;
    const links = atoms
      .slice(1)
      .flatMap((atom) => [`${atom} :- ${atoms[0]}.`, `${atoms[0]} :- ${atom}.`]);
    return [
      `${atoms[0]} :- ${dice.pick(FUNCTIONS)} { ${elements.join("; ")} } ${guard}.`,
      ...links.filter(() => dice.chance(0.55)),
    ];
  }

  #rule(): string {
    const dice = this.#dice;
    const [binders, scope] = this.#binders([], ["X", "Y"]);
    const body = (least: number): string[] => [
      ...binders,
      ...dice.some(least, 2, () => this.#goal(scope)),
    ];
    const written = (head: string, goals: readonly string[]): string =>
      goals.length === 0 ? `${head}.` : `${head} :- ${goals.join("; ")}.`;

    if (dice.chance(0.1)) return written("", body(1));
    if (this.#hasVariables && dice.chance(0.12))
      return written("s(S)", [...body(0), `S = ${this.#aggregate(scope)}`]);
    return dice.chance(0.55)
      ? written(this.#atom(scope), body(1))
      : written(this.#head(scope), body(0));
  }

  #head(scope: readonly string[]): string {
    const dice = this.#dice;
    const atom = (inner: readonly string[]): string => this.#atom(inner);
    if (dice.chance(0.3)) return `{ ${this.#elements(scope, atom)} }`;
    if (dice.chance(0.35)) return this.#guarded(scope, `{ ${this.#elements(scope, atom)} }`);
    if (dice.chance(0.3)) {
      const elements = this.#elements(scope, (inner) => `${this.#tuple(inner)} : ${atom(inner)}`);
      return this.#guarded(scope, `${dice.pick(FUNCTIONS)} { ${elements} }`);
    }
    const disjunct = (inner: readonly string[]): string =>
      `${dice.chance(0.2) ? this.#sign() : ""}${atom(inner)}`;
    return dice
      .some(2, 3, () =>
        dice.chance(0.25) ? this.#conditional(scope, disjunct, 1) : disjunct(scope),
      )
      .join("; ");
  }

  #goal(scope: readonly string[]): string {
    const dice = this.#dice;
    if (dice.chance(0.45)) return this.#literal(scope);
    if (dice.chance(0.25)) return this.#conditional(scope, (inner) => this.#literal(inner), 1);
    const set = dice.chance(0.7)
      ? this.#aggregate(scope)
      : `{ ${this.#elements(scope, (inner) => this.#sign() + this.#atom(inner))} }`;
    return (dice.chance(0.5) ? this.#sign() : "") + this.#guarded(scope, set);
  }

  #aggregate(scope: readonly string[]): string {
    const elements = this.#dice.some(1, 3, () =>
      this.#conditional(scope, (inner) => `${this.#tuple(inner)}`, 1),
    );
    return `${this.#dice.pick(FUNCTIONS)} { ${elements.join("; ")} }`;
  }

  #elements(scope: readonly string[], write: (scope: readonly string[]) => string): string {
    return this.#dice.some(1, 3, () => this.#conditional(scope, write, 0)).join("; ");
  }

  #conditional(
    outer: readonly string[],
    write: (scope: readonly string[]) => string,
    least: number,
  ): string {
    const [binders, scope] = this.#binders(outer, ["L"]);
    const tests = this.#dice.some(Math.max(0, least - binders.length), 1, () =>
      this.#literal(scope),
    );
    const condition = [...binders, ...tests];
    return condition.length === 0 ? write(scope) : `${write(scope)} : ${condition.join(", ")}`;
  }

  #guarded(scope: readonly string[], set: string): string {
    const dice = this.#dice;
    const bound = (): string =>
      dice.chance(0.85) ? `${dice.pick([-1, 0, 1, 1, 1, 2, 2, 3])}` : this.#argument(scope);
    const left = dice.chance(0.4) ? `${bound()} ${dice.pick(["<=", "<=", ...COMPARATORS])} ` : "";
    return (
      left + set + (left === "" || dice.chance(0.3) ? ` ${dice.pick(COMPARATORS)} ${bound()}` : "")
    );
  }

  #tuple(scope: readonly string[]): string[] {
    const dice = this.#dice;
    const weight = dice.chance(0.7) ? `${dice.pick([1, 1, 2, 3, -1, -2, 0])}` : this.#term(scope);
    return [weight, ...dice.some(0, 1, () => this.#argument(scope))];
  }

  /** Goals that bind some of the names, and the variables that are bound after them. */
  #binders(outer: readonly string[], names: readonly string[]): [string[], string[]] {
    const bound = names.filter(() => this.#hasVariables && this.#dice.chance(0.5));
    const binder = (name: string): string =>
      this.#dice
        .pick(["d(%)", "d(%)", "p(%)", "p(%)", "q(%)", "% = 1..2", "d(3-%)"])
        .replace("%", name);
    return [bound.map(binder), [...outer, ...bound]];
  }

  #literal(scope: readonly string[]): string {
    const dice = this.#dice;
    if (this.#hasVariables && dice.chance(0.1)) return `${this.#sign()}${dice.pick(["p", "q"])}(_)`;
    if (scope.length === 0 || dice.chance(0.85)) return this.#sign() + this.#atom(scope);
    return `${dice.pick(["", "", "not "])}${this.#term(scope)} ${dice.pick(COMPARATORS)} ${this.#term(scope)}`;
  }

  #sign(): string {
    return this.#dice.pick(["", "", "", "", "", "not ", "not ", "not not "]);
  }

  #atom(scope: readonly string[]): string {
    const dice = this.#dice;
    const sign = dice.chance(0.03) ? "-" : "";
    if (!this.#hasVariables || dice.chance(0.3)) return sign + dice.pick(this.#propositions);
    return `${sign}${dice.pick(["p", "q"])}(${this.#argument(scope)})`;
  }

  #argument(scope: readonly string[]): string {
    const dice = this.#dice;
    if (scope.length > 0 && dice.chance(0.75))
      return dice.pick(["%", "%", "%", "%", "3-%", "%\\2+1"]).replace("%", dice.pick(scope));
    return dice.chance(0.88) ? dice.pick(["1", "2"]) : dice.pick(["1..2", "1..2", "k", "f(1)"]);
  }

  #term(scope: readonly string[]): string {
    const dice = this.#dice;
    if (dice.chance(0.6)) return this.#argument(scope);
    const operator = dice.pick(["+", "-", "*", "/", "\\"]);
    return `${dice.pick([...scope, "1", "-3"])}${operator}${dice.pick([...scope, "2", "2", "0"])}`;
  }
}
