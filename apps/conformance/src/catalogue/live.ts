/** A live database is at each moment the model of its present facts. */
import type { Answer } from "@nonmono/core";
import { type LiveDatabase, openDatabase, type Update } from "@nonmono/live";
import { factOf } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  classify,
  createProgram,
  type Program,
  printTerm,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { definedAtoms, parseGroundAtom, readAtoms, rewriteAtom } from "@nonmono/syntax/internal";
import {
  type Dice,
  defineTheorem,
  type Inputs,
  type PlainModel,
  programs,
  reference,
  same,
  type Theorem,
  type Trial,
} from "@nonmono/testkit";
import { constantsOf } from "@nonmono/testkit/internal";
import { databases } from "../inputs/databases.js";
import { either } from "../inputs/either.js";
import { recurrences } from "../inputs/recurrences.js";

const UPDATES = 6;

/** The facts of a program as they change, and the draws that suit it. */
class History {
  readonly facts = new Map<string, Atom>();
  readonly #rules: readonly Statement[];
  readonly #derived: readonly Atom[];
  readonly #mentioned: readonly Atom[];
  readonly #values: readonly Term[];
  readonly #dice: Dice;

  constructor(program: Program, dice: Dice) {
    const { statements } = program;
    for (const fact of statements.flatMap((each) => factOf(each) ?? [])) {
      this.facts.set(printTerm(fact), fact);
    }
    this.#rules = statements.filter((each) => !factOf(each));
    this.#derived = [...this.#rules.flatMap(definedAtoms), build.atom("p")];
    const read = statements.flatMap(readAtoms).map(({ atom }) => atom);
    this.#mentioned = [...read, ...this.facts.values(), ...this.#derived];
    this.#values = [...constantsOf(program), build.integer(1)];
    this.#dice = dice;
  }

  get program(): Program {
    return createProgram([
      ...Array.from(this.facts.values(), (fact) => build.rule(fact)),
      ...this.#rules,
    ]);
  }

  /** About a derived predicate. Each argument is a value or a variable, which may occur twice. */
  goal(): Atom {
    const dice = this.#dice;
    const { name, args, negated } = dice.pick(this.#derived);
    const variable = (column: number): Term => build.variable(`V${dice.chance(0.3) ? 0 : column}`);
    const argument = (_: Term, column: number): Term =>
      dice.chance(0.4) ? dice.pick(this.#values) : variable(column);
    return build.atom(name, args.map(argument), negated);
  }

  /** Draws an update, and makes it. */
  next(): Update {
    const dice = this.#dice;
    const present = [...this.facts.values()];
    const fresh = (): Atom =>
      rewriteAtom(dice.pick(this.#mentioned), { term: () => dice.pick(this.#values) });
    const deleted = dice.some(0, 3, () => (present.length > 0 ? dice.pick(present) : fresh()));
    const inserted = dice.some(0, 3, fresh);
    for (const fact of deleted) this.facts.delete(printTerm(fact));
    for (const fact of inserted) this.facts.set(printTerm(fact), fact);
    return { delete: rowsOf(deleted), insert: rowsOf(inserted) };
  }
}

function rowsOf(facts: readonly Atom[]): Record<string, (readonly Term[])[]> {
  const rows: Record<string, (readonly Term[])[]> = {};
  for (const { name, args, negated } of facts) {
    const key = negated ? `-${name}` : name;
    rows[key] = [...(rows[key] ?? []), args];
  }
  return rows;
}

function textOf(goal: Atom, { bindings, truth }: Answer): string {
  const term = (arg: Term): Term => (arg.kind === "variable" ? bindings[arg.name] : arg);
  return `${printTerm(rewriteAtom(goal, { term }))} ${truth}`;
}

function instancesIn(model: PlainModel, goal: Atom): string[] {
  const fits = (text: string): boolean => {
    const { name, args, negated } = parseGroundAtom(text, "asp");
    const isSame =
      name === goal.name && negated === goal.negated && args.length === goal.args.length;
    const texts = goal.args.map((arg) => printTerm(arg));
    const wanted = (arg: Term, at: number): string =>
      arg.kind === "variable" ? printTerm(args[texts.indexOf(texts[at])]) : texts[at];
    return isSame && goal.args.every((arg, at) => wanted(arg, at) === printTerm(args[at]));
  };
  return (["true", "undefined"] as const).flatMap((truth) =>
    model[truth].filter(fits).map((atom) => `${atom} ${truth}`),
  );
}

/** A subscriber, who knows only the first answers and what it has heard since. */
class Follower {
  readonly goal: Atom;
  readonly answers: string[];
  readonly stop: () => void;
  hasLost = false;

  constructor(database: LiveDatabase, goal: Atom, isCompound: boolean) {
    const query = isCompound ? [goal, goal] : [goal];
    this.goal = goal;
    this.answers = Array.from(database.ask(query), (each) => textOf(goal, each));
    this.stop = database.subscribe(query, ({ added, removed }) => {
      for (const text of removed.map((each) => textOf(goal, each))) {
        const at = this.answers.indexOf(text);
        if (at < 0) this.answers.push(`${text}, removed though it was not there`);
        else this.answers.splice(at, 1);
        this.hasLost = true;
      }
      this.answers.push(...added.map((each) => textOf(goal, each)));
    });
  }
}

function checkHistory(program: Program, { models, budget, dice, cover }: Trial): void {
  const history = new History(program, dice);
  const database = openDatabase(program, { budget });
  const follow = (): Follower => new Follower(database, history.goal(), dice.chance(0.2));
  const followers = dice.some(1, 3, follow);
  const semantics = classify(program).stratified ? reference.perfect : reference.wellFounded;

  for (let step = 1; step <= UPDATES; step++) {
    database.update(history.next());
    const [model] = models(semantics, history.program);
    for (const { goal, answers, hasLost } of followers) {
      same({ [`the reference after update ${step}`]: instancesIn(model, goal), heard: answers });
      same({ "answers heard": answers.length, "different ones": new Set(answers).size });
      cover("an answer that is lost", hasLost);
    }
    const goal = history.goal();
    const asked = Array.from(database.ask([goal]), (each) => textOf(goal, each));
    same({ [`the reference after update ${step}`]: instancesIn(model, goal), asked });

    if (dice.chance(0.15)) followers.shift()?.stop();
    if (dice.chance(0.3)) followers.push(follow());
  }
  const kept = database.toProgram().statements.flatMap((each) => factOf(each) ?? []);
  same({ facts: [...history.facts.keys()], toProgram: kept.map((fact) => printTerm(fact)) });
}

function following(id: string, condition: string, given: Inputs<Program>): Theorem {
  return defineTheorem({
    id,
    claim:
      "After any sequence of updates, a live database and the sum of what each listener heard give the well-founded model of the present facts.",
    condition,
    semantics: ["well-founded"],
    given: { ...given, kinds: undefined, covers: [], within: undefined },
    covers: ["an answer that is lost"],
    check: checkHistory,
  });
}

export const live: readonly Theorem[] = [
  following("live-stratified", "stratified programs with recursion and aggregates", databases),
  following("live-well-founded", "normal programs", either(recurrences, programs(), 0.5)),
];
