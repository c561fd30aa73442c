/**
 * A minimal strongly inconsistent subset (Brewka, Thimm and Ulbricht, Strong Inconsistency in
 * Nonmonotonic Reasoning): one that has no model with any of the other statements added. Mere
 * inconsistency would mislead here:
 *
 *     a.  :- not a.     b.  :- b.
 *
 * `:- not a.` alone has no model, but the program mends that. The clash is `b.` with `:- b.`
 */

import { append } from "@nonmono/base/internal";
import type { Run, Task } from "@nonmono/core";
import { groundProgram, universeOf } from "@nonmono/ground/internal";
import { type Literal, negate, type Solver } from "@nonmono/sat";
import { Core, Theories, translate } from "@nonmono/stable/internal";
import { type Program, printTerm, type Statement, type Term } from "@nonmono/syntax";
import { argumentsOf, constantValue, rewriteAtom } from "@nonmono/syntax/internal";
import { attempt } from "../attempt.js";
import type { Clash, ClashingStatement, Instance } from "../explanation.js";
import { isNamed, printInstance, quote, restoring, substitution } from "../statements.js";
import { KEPT, OFF, type Plan, Relaxation, type Switched } from "./relaxation.js";
import { roleOf, Units } from "./units.js";

export interface Involved {
  readonly statement: Statement;
  readonly values: ReadonlyMap<string, Term>;
}

/** The solver for a relaxation, and the arguments of the atoms that its switches stand for. */
interface Switchboard {
  readonly solver: Solver;
  readonly kept: ReadonlyMap<Literal, readonly Term[]>;
  /** By the literal that says that the instance is on. */
  readonly on: ReadonlyMap<Literal, readonly Term[]>;
  readonly switched: readonly Switched[];
}

export class ClashSearch {
  readonly #program: Program;
  readonly #run: Run;
  readonly #units: Units;
  readonly #spare: number;
  readonly #restore: (statement: Statement) => Statement;
  readonly #involved = new Map<number | undefined, Involved[]>();
  #plan: Plan;
  #found: { readonly core: Core; readonly board: Switchboard } | undefined;

  /** The program has been admitted, and has no model together with the given statements. */
  constructor(program: Program, plan: Omit<Plan, "among">, spare: number, run: Run) {
    this.#program = program;
    this.#run = { ...run, report() {} };
    this.#units = new Units(program);
    this.#spare = spare;
    this.#restore = restoring(program);
    this.#plan = { ...plan, among: "statements" };
  }

  get hasResult(): boolean {
    return this.#found !== undefined;
  }

  *run(): Task<void> {
    const { meter } = this.#run;
    const board = yield* this.#widestBoard();
    meter.phase = "explaining";
    const core = new Core(board.solver, [...board.kept.keys()]);
    yield* core.refute();
    this.#found = { core, board };
    yield* core.minimise();
    yield* this.#findInstances();
  }

  /** The best so far. */
  get clash(): Clash {
    const { dialect } = this.#program;
    const complementary = (this.#involved.get(undefined) ?? []).flatMap(({ statement, values }) => {
      const [atom] = "body" in statement ? statement.body : [];
      return atom.kind === "atom"
        ? printTerm(
            rewriteAtom(
              atom,
              substitution((name) => values.get(name)),
            ),
            dialect,
          )
        : [];
    });
    const statements = this.#members().map((unit): ClashingStatement => {
      const [first, ...others] = this.#units.statementsOf(unit);
      const instances = (this.#involved.get(unit) ?? []).map((each) => this.#instance(each));
      const role = roleOf(first);
      const quotation = quote(this.#restore(first), dialect);
      // Each fact of a pool is a unit, and has the place of the whole pool.
      const isMember = role === "fact" && others.length === 0 && quotation.text.includes(";");
      const text = isMember ? printInstance(first, () => undefined, dialect) : quotation.text;
      return { ...quotation, text, role, instances };
    });

    const files = [...new Set(statements.map(({ file }) => file))];
    statements.sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.start ?? 0) - (b.start ?? 0),
    );
    return {
      statements,
      complementary,
      among: this.#plan.among,
      minimal: this.#found?.core.isMinimal ?? false,
    };
  }

  /**
   * The clash's constraints, their instances first, where it helps to see one violated: there is one
   * and no choice to make, or nothing else takes part.
   */
  get suspects(): Involved[] {
    const members = this.#members().map((unit) => ({
      unit,
      statements: this.#units.statementsOf(unit),
    }));
    const constraints = members.filter(({ statements }) => roleOf(statements[0]) === "constraint");
    const isChoosing = (each: Statement): boolean =>
      each.kind === "rule" && each.head.kind !== "atom" && roleOf(each) === "rule";
    const isPlain =
      constraints.length === 1 && !members.some(({ statements }) => statements.some(isChoosing));
    if (!isPlain && constraints.length < members.length) return [];

    return constraints
      .flatMap(({ unit, statements }) => [
        ...(this.#involved.get(unit) ?? []),
        ...statements.map((statement) => ({ statement, values: new Map() })),
      ])
      .filter(({ statement }) => statement.kind === "rule");
  }

  #members(): number[] {
    const { core, board } = this.#found ?? {};
    const units = core?.members.map((literal) => numberIn(board?.kept.get(literal)));
    return units?.sort((a, b) => a - b) ?? [];
  }

  /** Without a fact, `not` may let a recursion run on for ever. Without a constraint, it cannot. */
  *#widestBoard(): Task<Switchboard> {
    for (const among of ["statements", "rules"] as const) {
      this.#plan = { ...this.#plan, among };
      const board = yield* attempt(this.#board(this.#plan), this.#spare, this.#run.meter);
      if (board) return board;
    }
    this.#plan = { ...this.#plan, among: "constraints" };
    return yield* this.#board(this.#plan);
  }

  *#board(plan: Plan): Task<Switchboard> {
    const { meter } = this.#run;
    const { program, switched } = new Relaxation(this.#units, plan);
    const ground = yield* groundProgram(program, this.#run, "derivable", universeOf(this.#program));
    const completion = yield* translate(ground, meter);
    new Theories(completion, completion.conjunctions, this.#run);

    const [kept, on] = [new Map<Literal, readonly Term[]>(), new Map<Literal, readonly Term[]>()];
    for (let atom = 1; atom <= ground.atomCount; atom++) {
      const name = ground.symbols.nameOf(atom);
      if (name?.kind === "function" && name.name === KEPT)
        kept.set(completion.literalOf(atom), name.args);
      if (name?.kind === "function" && name.name === OFF)
        on.set(completion.literalOf(-atom), name.args);
      if (meter.tick()) yield;
    }
    return { solver: completion.solver, kept, on, switched };
  }

  /** The same search once more, among the instances of the statements found. */
  *#findInstances(): Task<void> {
    const { meter } = this.#run;
    const focus = new Set(this.#members());
    const patience = this.#spare + meter.steps;
    const board = yield* attempt(this.#board({ ...this.#plan, focus }), patience, meter);
    if (!board) return;

    meter.phase = "explaining";
    const absent: Literal[] = [];
    for (const [literal, args] of board.kept) {
      if (focus.has(numberIn(args))) board.solver.addClause([literal]);
      else absent.push(negate(literal));
    }
    const core = new Core(board.solver, [...board.on.keys()]);
    yield* attempt(core.guess(absent), patience, meter);
    yield* attempt(core.minimise(), patience, meter);

    const members = new Set(core.members);
    for (const [literal, args] of board.on) {
      if (!members.has(literal)) continue;
      const { unit, statement, variables } = board.switched[numberIn(args)];
      const values = new Map(argumentsOf(args[1]).map((value, at) => [variables[at], value]));
      append(this.#involved, unit, { statement, values });
    }
  }

  #instance({ statement, values }: Involved): Instance {
    const { dialect } = this.#program;
    const named = [...values].filter(([name]) => isNamed(name));
    return {
      text: printInstance(this.#restore(statement), (name) => values.get(name), dialect),
      bindings: Object.fromEntries(named.map(([name, value]) => [name, printTerm(value, dialect)])),
    };
  }
}

function numberIn([first]: readonly Term[] = []): number {
  return constantValue(first) ?? 0;
}
