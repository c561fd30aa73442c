/**
 * Propositional programs, put together from the shapes at which semantics part ways: even and odd
 * loops through negation, positive loops with a way in, head cycles. Rules drawn one literal at a
 * time almost never have several models.
 *
 * The class is built in: each letter has a level, and a class says which levels a body may read.
 */
import type { Dice } from "../dice.js";

/** A class of programs that `programs` can draw from. */
export type ProgramClass =
  "definite" | "acyclic" | "stratified" | "tight" | "normal" | "head-cycle-free" | "disjunctive";

/** A rule over letters, which are numbers. */
export interface Shape {
  readonly head: readonly number[];
  readonly positive: readonly number[];
  readonly negative: readonly number[];
}

export const CHOOSING: readonly ProgramClass[] = [
  "tight",
  "normal",
  "head-cycle-free",
  "disjunctive",
];
export const LOOPING: readonly ProgramClass[] = [
  "definite",
  "stratified",
  "normal",
  "head-cycle-free",
  "disjunctive",
];
export const DISJUNCTIVE: readonly ProgramClass[] = ["head-cycle-free", "disjunctive"];

/** Letters in a level. */
const WIDTH = 3;

function levelOf(letter: number): number {
  return Math.floor(letter / WIDTH);
}

function shape(head: number[], positive: number[] = [], negative: number[] = []): Shape {
  return { head, positive, negative };
}

export class Skeleton {
  readonly #dice: Dice;
  readonly #class: ProgramClass;
  readonly #letters: readonly number[];
  /** Letters that no motif has defined yet. Motifs that share few letters keep their models. */
  #unused: number[];

  constructor(dice: Dice, programClass: ProgramClass, letters: number) {
    this.#dice = dice;
    this.#class = programClass;
    this.#letters = Array.from({ length: letters }, (_, letter) => letter);
    this.#unused = [...this.#letters];
  }

  rules(): Shape[] {
    const dice = this.#dice;
    // A calm program starts with a choice, and has little that could take its models away.
    const isCalm = CHOOSING.includes(this.#class) && dice.chance(0.5);
    const motifs: Shape[] = isCalm ? this.#evenLoop() : [];
    while (this.#unused.length > 0) motifs.push(...this.#motif(isCalm));
    const noise = dice.some(
      0,
      Math.ceil(this.#letters.length * (isCalm ? 0.25 : dice.pick([0.3, 0.5, 1]))),
      () => this.#anyRule(),
    );
    return [...motifs, ...noise].map((rule) => this.#withinClass(rule));
  }

  constraint(): Shape {
    const body = this.#body(
      1,
      this.#dice.pick(this.#class === "definite" ? [1, 1, 2] : [1, 2, 2, 3]),
    );
    return this.#withinClass({ ...body, head: [] });
  }

  /** Derives both letters without `not`, at times only by cases. */
  clash(letters: readonly number[]): Shape[] {
    const causes = this.#dice.some(1, DISJUNCTIVE.includes(this.#class) ? 2 : 1, () =>
      this.#letter(),
    );
    const effects = causes.flatMap((cause) =>
      letters.map((letter) => shape([letter], letter === cause ? [] : [cause])),
    );
    const kept = effects.filter(() => this.#dice.chance(0.9));
    return [shape(causes), ...kept].map((rule) => this.#withinClass(rule));
  }

  #motif(isCalm: boolean): Shape[] {
    const dice = this.#dice;
    const canChoose = CHOOSING.includes(this.#class);
    if (DISJUNCTIVE.includes(this.#class) && dice.chance(0.4)) return this.#disjunction();
    if (canChoose && dice.chance(0.42)) return this.#evenLoop();
    if (canChoose && !isCalm && dice.chance(0.25)) return this.#oddLoop();
    if (LOOPING.includes(this.#class) && dice.chance(canChoose ? 0.55 : 0.4))
      return this.#positiveLoop();
    const [letter] = this.#fresh(1);
    if (dice.chance(letter < 2 ? 0.6 : 0.2)) return [shape([letter])];
    return dice.some(dice.chance(0.15) ? 0 : 1, 2, () => ({ ...this.#body(1, 3), head: [letter] }));
  }

  /** Each letter holds if the others do not. */
  #evenLoop(): Shape[] {
    const letters = this.#fresh(this.#dice.pick([2, 2, 3]));
    return letters.map((letter) =>
      this.#guarded(
        shape(
          [letter],
          [],
          letters.filter((each) => each !== letter),
        ),
        0.15,
      ),
    );
  }

  #oddLoop(): Shape[] {
    const letters = this.#fresh(this.#dice.pick([1, 1, 3]));
    return letters.map((letter, at) =>
      this.#guarded(shape([letter], [], [letters.at(at - 1) ?? letter]), 0.6),
    );
  }

  #positiveLoop(): Shape[] {
    const dice = this.#dice;
    const letters = this.#fresh(dice.pick([2, 2, 3, 3, 4]));
    const loop = letters.map((letter, at) =>
      this.#guarded(shape([letter], [letters.at(at - 1) ?? letter]), 0.2),
    );
    const chords = dice.some(0, letters.length - 2, () =>
      shape(
        [dice.pick(letters)],
        dice.some(1, 2, () => dice.pick(letters)),
      ),
    );
    const entries = dice.some(0, 2, () => ({ ...this.#body(1, 2), head: [dice.pick(letters)] }));
    return [...loop, ...chords, ...entries];
  }

  #disjunction(): Shape[] {
    const dice = this.#dice;
    if (this.#class === "head-cycle-free") {
      const [letter] = this.#fresh(1);
      const others = dice.some(1, 2, () =>
        dice.pick(this.#letters.filter((each) => levelOf(each) !== levelOf(letter))),
      );
      return [this.#guarded(shape([letter, ...others]), 0.3)];
    }
    const letters = this.#fresh(dice.pick([2, 2, 3]));
    const cycle = letters.map((letter, at) =>
      this.#guarded(shape([letter], [letters.at(at - 1) ?? letter]), 0.5),
    );
    return [this.#guarded(shape(letters), 0.3), ...(dice.chance(0.55) ? cycle : [])];
  }

  #anyRule(): Shape {
    const heads = DISJUNCTIVE.includes(this.#class) && this.#dice.chance(0.3) ? 2 : 1;
    return { ...this.#body(1, 3), head: this.#dice.some(heads, heads, () => this.#letter()) };
  }

  #guarded(rule: Shape, probability: number): Shape {
    if (!this.#dice.chance(probability)) return rule;
    const { positive, negative } = this.#body(1, 1);
    return shape([...rule.head], [...rule.positive, ...positive], [...rule.negative, ...negative]);
  }

  #body(least: number, most: number): Shape {
    const letters = this.#dice.some(least, most, () => this.#letter());
    const negated = letters.map(() => this.#class !== "definite" && this.#dice.chance(0.4));
    return shape(
      [],
      letters.filter((_, at) => !negated[at]),
      letters.filter((_, at) => negated[at]),
    );
  }

  #letter(): number {
    return this.#dice.pick(this.#letters);
  }

  #fresh(count: number): number[] {
    const letters = this.#unused.splice(0, count);
    while (letters.length < count) letters.push(this.#letter());
    return letters;
  }

  /** Moves each letter that the class forbids in this body to one that it allows, or drops it. */
  #withinClass(rule: Shape): Shape {
    const head = [
      ...new Map(
        rule.head.map((each) => [this.#class === "head-cycle-free" ? levelOf(each) : each, each]),
      ).values(),
    ];
    const allowed = (letters: readonly number[], isNegative: boolean): number[] => {
      const options = this.#letters.filter((each) =>
        head.every((atom) => this.#mayRead(atom, each, isNegative)),
      );
      if (options.length === 0) return [];
      return letters.map((each) => (options.includes(each) ? each : this.#dice.pick(options)));
    };
    return shape(head, allowed(rule.positive, false), allowed(rule.negative, true));
  }

  #mayRead(head: number, letter: number, isNegative: boolean): boolean {
    const isLower = levelOf(letter) < levelOf(head);
    const isNoHigher = levelOf(letter) <= levelOf(head);
    if (this.#class === "acyclic") return letter < head;
    if (this.#class === "tight") return isNegative || letter < head;
    if (this.#class === "stratified") return isNegative ? isLower : isNoHigher;
    return this.#class !== "head-cycle-free" || isNegative || isNoHigher;
  }
}
