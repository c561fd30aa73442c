/**
 * Multi-shot solving (Gebser, Kaminski, Kaufmann and Schaub, Multi-shot ASP Solving with clingo).
 * A step is grounded when it is asked for, and reaches the solver with the next search.
 */
import type { Model, Options, Reasoning, Results, Run, Search, Task } from "@nonmono/core";
import { checkOptions, checkReasoning, compute, Relay, results } from "@nonmono/core/internal";
import { type ExternalValue, ModularGrounder, type Stage } from "@nonmono/ground/internal";
import {
  type Atom,
  build,
  type Diagnostic,
  type Program,
  parse,
  printTerm,
  type Statement,
  toTerm,
  type Value,
} from "@nonmono/syntax";
import {
  badArgument,
  checkProgram,
  fromPacked,
  isData,
  type Packed,
  packedOf,
  programError,
  subterms,
  termAsAtom,
  theoryAtomsOf,
} from "@nonmono/syntax/internal";
import {
  type Assumption,
  assumedLiteral,
  assumptionsIn,
  oneAtom,
  warnOfUnknown,
} from "../assumptions.js";
import { Core } from "../minimal-core.js";
import type { Assumptions, StableOptions } from "../options.js";
import type { Problem } from "../problem.js";
import { searchIn } from "../search.js";
import { GrowingSolver } from "./growing-solver.js";
import { ModelCache } from "./model-cache.js";
import { Sources } from "./sources.js";

/**
 * A program that is grounded in steps and solved again and again, by a solver that keeps what it
 * learns. Each call has a budget of its own. A call that throws leaves the session as it was.
 */
export interface Session {
  /** The warnings and notes of all that has been grounded. */
  readonly diagnostics: readonly Diagnostic[];
  /** Grounds a `#program` part, over the atoms known so far. */
  ground(part: string, args?: readonly Value[], options?: Options): void;
  /** Grounds several parts as one step, so that they may depend on each other. */
  ground(
    parts: readonly (readonly [part: string, args?: readonly Value[]])[],
    options?: Options,
  ): void;
  /** Grounds further rules. Those in a `#program` part wait for `ground`. */
  add(rules: Program | string, options?: Options): void;
  /** Gives an `#external` atom its value for the searches to come. */
  assign(atom: string | Atom, value: boolean | "free"): void;
  /** Makes an `#external` atom false for good. */
  release(atom: string | Atom): void;
  /** The stable models. Read them before the session grounds, releases or searches again. */
  models(options?: StableOptions): Results<Model>;
  /** One entry with the brave or cautious consequences among what is shown; none if no model. */
  consequences(reasoning: Reasoning, options?: StableOptions): Results<Model>;
  /**
   * Some of the assumptions that have no model, and of which none can be spared. Undefined where
   * all of them together have a model. Throws a `LimitError` at a limit.
   */
  conflict(options?: StableOptions): Assumptions | undefined;
  /** All that has been grounded, as one program with the present values of its external atoms. */
  toProgram(): Program;
}

/**
 * Grounds the part `base`. The options, but for `signal`, are also the defaults of every later call.
 * Throws a `ProgramError` for bad input, and a `LimitError` at a limit.
 */
export function openSession(program: Program, options: Options = {}): Session {
  checkProgram(program);
  checkOptions(options);
  return new SolverSession(program, options);
}

type Parts = readonly (readonly [part: string, args?: readonly Value[]])[];

/** What a search is about, as it stood when the search was asked for. */
interface Question {
  readonly version: number;
  readonly externals: ReadonlyMap<number, ExternalValue>;
  readonly assumptions: readonly Assumption[];
}

class SolverSession implements Session {
  readonly diagnostics: Diagnostic[] = [];
  readonly #defaults: Options;
  readonly #run = new Relay();
  readonly #grounder: ModularGrounder;
  readonly #solver = new GrowingSolver(this.#run);
  readonly #cache = new ModelCache();
  readonly #steps: Packed[] = [];
  #sources: Sources;
  #stage: Stage | undefined;
  /** Counts the changes that a search cannot go on over. */
  #version = 0;
  /** The run of the one search that may use the solver. */
  #holder: Run | undefined;

  constructor(program: Program, options: Options) {
    this.#defaults = { ...options, signal: undefined };
    this.#sources = new Sources(program.dialect);
    this.#grounder = new ModularGrounder(program, this.#run);
    this.add(program, options);
  }

  ground(parts: string | Parts, second?: readonly Value[] | Options, third?: Options): void {
    const isOne = typeof parts === "string";
    if (!isOne && !isListOfLists(parts)) {
      throw badArgument("the part", "a name, or an array of [name, arguments]", parts);
    }
    const listed: readonly (readonly [string, unknown?])[] = isOne ? [[parts, second]] : parts;
    const statements = listed.flatMap(([name, args = []]) => {
      if (!Array.isArray(args)) throw badArgument(`the arguments of ${name}`, "an array", args);
      const terms = args.map((value) => toTerm(value));
      if (!subterms(terms).every(isData)) {
        throw programError(
          "bad-value",
          `an argument of ${name} holds a variable or an unevaluated term`,
        );
      }
      return this.#sources.part(name, terms);
    });
    const options = isOne || isList(second) ? third : second;
    this.#step(() => ({ sources: this.#sources, base: { statements, tables: [] } }), options);
  }

  add(rules: Program | string, options?: Options): void {
    const { dialect } = this.#sources;
    const text = typeof rules === "string" ? parse(rules, { dialect, file: "<added>" }) : rules;
    checkProgram(text);
    if (text.dialect !== dialect) throw badArgument("the rules", `in ${dialect}`, text.dialect);
    this.#step((run) => this.#sources.with(text, run), options);
  }

  assign(atom: string | Atom, value: boolean | "free"): void {
    if (typeof value !== "boolean" && value !== "free") {
      throw badArgument("the value", 'true, false or "free"', value);
    }
    const external = this.#external(atom);
    if (external.value === "release") {
      throw programError("not-external", `${external.text} has been released, and stays false`);
    }
    this.#grounder.assign(external.number, `${value}`);
  }

  release(atom: string | Atom): void {
    this.#grounder.assign(this.#external(atom).number, "release");
    this.#version++;
  }

  models(options?: StableOptions): Results<Model> {
    return this.#search(options);
  }

  consequences(reasoning: Reasoning, options?: StableOptions): Results<Model> {
    checkReasoning(reasoning);
    return this.#search(options, reasoning);
  }

  conflict(given?: StableOptions): Assumptions | undefined {
    const options = this.#withDefaults(given);
    const question = this.#question(options);
    return compute((run) => this.#conflict(question, run), options).value;
  }

  toProgram(): Program {
    const { symbols } = this.#currentStage().program;
    const externals = [...this.#grounder.externals()].flatMap(([number, value]): Statement[] => {
      const name = symbols.nameOf(number);
      const atom = name && termAsAtom(name);
      return atom ? [{ kind: "external", atom, body: [], value: build.func(value) }] : [];
    });
    const declarations = packedOf(this.#sources.declarations).statements;
    const isReplaced = (each: Statement): boolean =>
      each.kind === "external" || each.kind === "show-signature" || declarations.includes(each);
    const rules = this.#steps.flatMap(({ statements }) =>
      statements.filter((each) => !isReplaced(each)),
    );
    const tables = this.#steps.flatMap((step) => step.tables);
    return fromPacked(
      { statements: [...rules, ...externals, ...declarations], tables },
      symbols.dialect,
    );
  }

  #step(prepare: (run: Run) => { sources: Sources; base: Packed }, options?: Options): void {
    const { diagnostics } = compute(
      (run) => this.#grounding(prepare(run), run),
      this.#withDefaults(options),
    );
    this.diagnostics.push(...diagnostics);
  }

  *#grounding({ sources, base }: { sources: Sources; base: Packed }, run: Run): Task<void> {
    this.#take(run);
    this.#stage = undefined;
    const theories = sources.declarations.statements.filter(({ kind }) => kind === "theory");
    const step = { ...base, statements: [...theories, ...base.statements] };
    yield* this.#grounder.add(step, () => this.#showPropagators(step, sources));
    this.#sources = sources;
    this.#steps.push(base);
    this.#version++;
  }

  /** A theory atom that they refuse must not stay, or every later search would fail. */
  *#showPropagators({ statements }: Packed, { declarations }: Sources): Task<void> {
    if (statements.every((each) => theoryAtomsOf(each).length === 0)) return;
    const stage = this.#grounder.stage(declarations);
    if (!stage.program.theoryAtoms?.length) return;
    yield* this.#solver.problem(stage, this.#grounder.externals(), []);
    this.#stage = stage;
  }

  #search(given: StableOptions | undefined, reasoning?: Reasoning): Results<Model> {
    const options = this.#withDefaults(given);
    const question = this.#question(options);
    return results(
      (run) => this.#holding(this.#searching(question, run, reasoning), question, run),
      options,
    );
  }

  *#searching(question: Question, run: Run, reasoning?: Reasoning): Search<Model> {
    const problem = yield* this.#problem(question);
    warnOfUnknown(question.assumptions, problem.encoding, run);
    const { externals, assumptions } = question;
    const witnesses =
      reasoning && this.#cache.witnesses(this.#currentStage(), externals, assumptions);
    yield* searchIn({ ...problem, witnesses }, run, reasoning);
  }

  /** Results are lazy, so the caller may have used the session since the last of them. */
  *#holding(search: Search<Model>, { version }: Question, run: Run): Search<Model> {
    if (version !== this.#version) throw outOfDate();
    this.#take(run);
    for (const model of search) {
      yield model;
      if (version !== this.#version || run !== this.#holder) throw outOfDate();
    }
  }

  *#conflict(question: Question, run: Run): Task<Assumptions | undefined> {
    this.#take(run);
    const { encoding } = yield* this.#problem({ ...question, assumptions: [] });
    const { solver } = encoding;
    const byLiteral = new Map(
      question.assumptions.map((each) => [assumedLiteral(each, encoding), each]),
    );
    if (yield* solver.solving([...byLiteral.keys()])) return undefined;

    const core = new Core(solver, [...new Set(solver.core)]);
    yield* core.minimise();
    const members = new Set(core.members.map((literal) => byLiteral.get(literal)));
    const needed = question.assumptions.filter((each) => members.has(each));
    return Object.fromEntries(needed.map(({ text, value }) => [text, value]));
  }

  #problem({ externals, assumptions }: Question): Task<Problem> {
    return this.#solver.problem(this.#currentStage(), externals, assumptions);
  }

  #currentStage(): Stage {
    this.#stage ??= this.#grounder.stage(this.#sources.declarations);
    return this.#stage;
  }

  #take(run: Run): void {
    this.#holder = run;
    this.#run.follow(run);
  }

  #question(options: StableOptions): Question {
    const assumptions = assumptionsIn(options, this.#sources.dialect);
    return { version: this.#version, externals: this.#grounder.externals(), assumptions };
  }

  #withDefaults(options: StableOptions = {}): StableOptions {
    checkOptions(options);
    const { propagators } = this.#defaults;
    if (options.propagators?.some((each) => !propagators?.includes(each))) {
      throw programError(
        "usage",
        "the propagators of a session are those that openSession was given",
      );
    }
    return { ...this.#defaults, ...options, propagators };
  }

  #external(given: string | Atom): { text: string; number: number; value: ExternalValue } {
    const { dialect } = this.#sources;
    if (typeof given !== "string" && given?.kind !== "atom") {
      throw badArgument("the atom", "a string or an atom", given);
    }
    const atom = typeof given === "string" ? oneAtom(given, dialect) : given;
    const text = printTerm(atom, dialect);
    const external = this.#grounder.external(atom);
    if (external) return { text, ...external };
    const hint = "an atom is external once its #external is grounded, and until it gets a rule";
    throw programError("not-external", `${text} is no external atom`, undefined, hint);
  }
}

function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

function isListOfLists(value: unknown): boolean {
  return isList(value) && value.every(isList);
}

function outOfDate(): Error {
  const hint = "read the results first, or keep them in an array";
  return programError(
    "stale-results",
    "the session has been used since these results were asked for",
    undefined,
    hint,
  );
}
