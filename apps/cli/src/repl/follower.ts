/**
 * A live database beside the session's datalog program, so that a question or a change of facts loads
 * nothing again. It is a short cut: whatever it declines is done on the program, which then also words
 * the errors and warnings, and hears Ctrl-C.
 */
import { type Answer, LimitError, type Results } from "@nonmono/core";
import { type LiveDatabase, openDatabase } from "@nonmono/live";
import {
  type Atom,
  type Diagnostic,
  type Program,
  ProgramError,
  parse,
  printTerm,
  type Source,
  strata,
} from "@nonmono/syntax";
import type { ToolkitOptions } from "@nonmono/toolkit";

/** The longest that it keeps the session deaf, in seconds. */
const PATIENCE = { opening: 10, call: 0.5 };

export class Follower {
  readonly #database: LiveDatabase;
  readonly #budget: ToolkitOptions["budget"];
  readonly #isStratified: boolean;
  readonly #added = new Set<Source>();
  /** For each fact that was typed since it opened, how many statements give it. */
  readonly #copies = new Map<string, number>();

  private constructor(program: Program, { budget, constants, herbrand }: ToolkitOptions) {
    const within = (time: number) => ({ ...budget, time: Math.min(time, budget?.time ?? time) });
    this.#database = openDatabase(program, {
      constants,
      herbrand,
      budget: within(PATIENCE.opening),
    });
    this.#budget = within(PATIENCE.call);
    this.#isStratified = strata(program) !== undefined;
  }

  static open(program: Program, options: ToolkitOptions): Follower | undefined {
    const isPlain =
      program.dialect === "datalog" && Object.keys(options.constants ?? {}).length === 0;
    return isPlain ? attempt(() => new Follower(program, options)) : undefined;
  }

  /** The warnings about the program. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#database.diagnostics;
  }

  ask(goal: string, semantics: string, limit: number | undefined): Results<Answer> | undefined {
    if (semantics === "perfect" && !this.#isStratified) return undefined;
    return attempt(() => {
      const found = this.#database.ask(goal, { budget: this.#budget, limit });
      const answers = [...found];
      const { outcome } = found;
      if (outcome.diagnostics.length > 0) return undefined;
      return {
        outcome: { ...outcome, diagnostics: this.diagnostics },
        [Symbol.iterator]: () => answers.values(),
        async *[Symbol.asyncIterator]() {
          yield* answers;
        },
      };
    });
  }

  /** Each of the following says whether it has followed the change. If not, it is out of step for good. */
  add(source: Source): boolean {
    this.#added.add(source);
    return this.#forEachFact(source.text, (fact, key) => {
      const changed = this.#update("insert", fact);
      this.#copies.set(key, (this.#copies.get(key) ?? (changed === 0 ? 1 : 0)) + 1);
      return changed !== undefined;
    });
  }

  remove(source: Source): boolean {
    if (!this.#added.delete(source)) return false;
    return this.#forEachFact(source.text, (fact, key) => {
      const copies = this.#copies.get(key) ?? 0;
      this.#copies.set(key, copies - 1);
      return copies > 1 || (copies === 1 && this.#update("delete", fact) === 1);
    });
  }

  /** Takes out facts of the files. */
  retract(text: string): boolean {
    return this.#forEachFact(text, (fact, key) => {
      this.#copies.delete(key);
      return this.#update("delete", fact) === 1;
    });
  }

  #forEachFact(text: string, follow: (fact: Atom, key: string) => boolean): boolean {
    // A new fact may mend what a warning is about.
    if (this.diagnostics.length > 0) return false;
    const statements = attempt(() => parse(text, { dialect: "datalog" }).statements);
    return (statements ?? [undefined]).every(
      (each) =>
        each?.kind === "rule" &&
        each.head.kind === "atom" &&
        !each.head.negated &&
        each.body.length === 0 &&
        follow(each.head, printTerm(each.head, "datalog")),
    );
  }

  #update(part: "insert" | "delete", { name, args }: Atom): number | undefined {
    const update = { [part]: { [name]: [args] } };
    const updated = attempt(() => this.#database.update(update, { budget: this.#budget }));
    return updated?.committed && updated.diagnostics.length === 0 ? updated.changed : undefined;
  }
}

function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch (error) {
    if (error instanceof ProgramError || error instanceof LimitError) return undefined;
    throw error;
  }
}
