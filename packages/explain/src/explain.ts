import {
  LimitError,
  type Model,
  type Options,
  type Results,
  type Run,
  type Search,
  type Semantics,
  type Task,
} from "@nonmono/core";
import { admit, results, searchUnder } from "@nonmono/core/internal";
import { GROUNDABLE } from "@nonmono/ground/internal";
import { stable } from "@nonmono/stable";
import {
  type Atom,
  build,
  type Program,
  ProgramError,
  parseGoal,
  type Statement,
} from "@nonmono/syntax";
import {
  constantsOf,
  constructsOf,
  packedOf,
  programError,
  substituteConstants,
  subterms,
  undefinedPredicates,
  unsigned,
  withStatements,
} from "@nonmono/syntax/internal";
import { allowance, attempt } from "./attempt.js";
import { ClashSearch } from "./conflict/clash.js";
import { roleOf } from "./conflict/units.js";
import type {
  Conflict,
  ExplainedModel,
  Explanation,
  Justification,
  ReasonGraph,
} from "./explanation.js";
import { Justifier } from "./why/justify.js";

export interface ExplainOptions extends Options {
  /** `stable`, which is the default, or `answerSet`, `wellFounded` or `perfect`. */
  readonly semantics?: Semantics;
  /** What to explain. With variables, its instances. The default is all that the model shows. */
  readonly atom?: string | Atom;
  /** A model of the program, or its position among those that the semantics lists. The default is 1. */
  readonly model?: Model | number;
}

export const EXPLAINED: readonly string[] = ["perfect", "well-founded", "stable", "answer-set"];

/**
 * Says why atoms are true, false or undefined in a model, or else why there is no model. The results
 * have one item, or none where a limit came first.
 */
export function explain(program: Program, options: ExplainOptions = {}): Results<Explanation> {
  return results((run) => explaining(program, options, run), { ...options, limit: undefined });
}

export function explaining(
  program: Program,
  options: ExplainOptions,
  run: Run,
): Search<Explanation> {
  return new Inquiry(program, options, run).run();
}

export function unexplained(semantics: string): ProgramError {
  const hint = `choose from ${EXPLAINED.join(", ")}`;
  return programError("usage", `there are no explanations under ${semantics}`, undefined, hint);
}

/** An atom in the program's dialect. `not p` asks the same as `p`. */
export function atomOf(text: string, program: Program): Atom {
  const goals = parseGoal(text, program);
  const [atom] = goals.length === 1 ? unsigned(goals[0]) : [];
  if (atom?.kind === "atom") return atom;
  const hint = "to ask about more, add a rule with that body and explain its head";
  throw programError(
    "usage",
    "only one atom can be explained at a time",
    goals.at(-1)?.place,
    hint,
  );
}

class Inquiry {
  readonly #written: Program;
  readonly #program: Program;
  readonly #semantics: Semantics;
  readonly #options: ExplainOptions;
  readonly #run: Run;
  readonly #quiet: Run;
  #spare = 0;

  constructor(program: Program, options: ExplainOptions, given: Run) {
    const { semantics = stable } = options;
    const { name, definition } = semantics;
    if (!EXPLAINED.includes(name)) throw unexplained(name);
    const refusals = semantics.refusals(program);
    if (refusals.length > 0) throw new ProgramError(refusals);

    this.#run = {
      ...given,
      options: { ...given.options, herbrand: definition.herbrand || given.options.herbrand },
    };
    this.#quiet = { ...this.#run, report() {} };
    this.#written = program;
    this.#program = admitted(program, this.#quiet);
    this.#semantics = semantics;
    this.#options = options;
  }

  *run(): Search<Explanation> {
    const { atom: asked, model: chosen = 1 } = this.#options;
    const atom = asked === undefined ? undefined : this.#resolved(asked);
    const { meter } = this.#run;
    if (typeof chosen !== "number") {
      this.#spare = allowance(10 * chosen.atoms().length);
      yield yield* this.#justification(chosen, {}, atom);
      return;
    }
    if (!Number.isInteger(chosen) || chosen < 1)
      throw programError("usage", "models are numbered from 1");

    const search = searchUnder(this.#semantics.definition, this.#written, this.#run);
    for (let count = 0; ; ) {
      const step = search.next();
      this.#spare = allowance(meter.steps);
      if (step.done && count > 0) {
        throw programError(
          "usage",
          `there is no model ${chosen}: the program has ${count} under ${this.#semantics.name}`,
        );
      }
      if (step.done) return yield* this.#conflict(step.value?.contradictory ?? false);
      if (!step.value) yield;
      if (!step.value || ++count < chosen) continue;

      // Under an objective, a model that comes with a stop is only the best so far.
      meter.check();
      const isOnly = count === 1 ? yield* attempt(isEmpty(search), allowance(0), meter) : false;
      const shown = isOnly ? undefined : step.value.toJSON().true;
      const about = {
        number: count,
        ...(isOnly !== undefined && { isOnly }),
        ...(shown && { shown }),
      };
      yield yield* this.#justification(step.value, about, atom);
      return;
    }
  }

  #resolved(asked: string | Atom): Atom {
    const atom = typeof asked === "string" ? atomOf(asked, this.#written) : asked;
    const fact = substituteConstants(
      build.rule(atom),
      constantsOf(this.#written, this.#options.constants),
    );
    return fact.kind === "rule" && fact.head.kind === "atom" ? fact.head : atom;
  }

  *#justification(
    model: Model,
    about: ExplainedModel,
    atom: Atom | undefined,
  ): Task<Justification> {
    const justifier = new Justifier(this.#program, this.#quiet);
    yield* justifier.load(model, this.#spare);
    const roots = atom ? justifier.about(atom) : justifier.shown(model);
    if (atom && roots.length === 0)
      throw programError("usage", "the arithmetic in this atom has no value", atom.place);
    if (atom) this.#warnIfUnknown(atom);

    const graph = yield* justifier.graph(roots);
    const opposite =
      atom && restsOnChoice(graph)
        ? yield* attempt(this.#opposite(atom, graph), this.#spare, this.#run.meter)
        : undefined;
    return {
      kind: "justification",
      semantics: this.#semantics.name,
      model: about,
      ...graph,
      ...(opposite && { opposite }),
    };
  }

  #warnIfUnknown(atom: Atom): void {
    const asked = withStatements(this.#program, [
      build.constraint([atom]),
      ...packedOf(this.#program).statements,
    ]);
    for (const warning of undefinedPredicates(asked))
      if (warning.place === atom.place) this.#run.report(warning);
  }

  *#opposite(atom: Atom, { roots, claims }: ReasonGraph): Task<Justification["opposite"]> {
    const isPlain = roots.length === 1 && isSingle(atom);
    if (!isPlain) return undefined;
    const demand = build.constraint([claims[roots[0]].truth === "true" ? atom : build.not(atom)]);
    if (yield* this.#someModel(() => true, [demand])) return "possible";

    const search = new ClashSearch(
      this.#program,
      { isThreeValued: false, given: [demand] },
      this.#spare,
      this.#run,
    );
    yield* search.run();
    return search.clash;
  }

  *#conflict(contradictory: boolean): Search<Conflict> {
    const { name: semantics } = this.#semantics;
    const isThreeValued =
      semantics === "well-founded" && constructsOf(this.#program).has("unstratified-negation");
    const search = new ClashSearch(
      this.#program,
      { isThreeValued, given: [] },
      this.#spare,
      this.#run,
    );
    const conflict = (): Conflict => ({
      kind: "conflict",
      semantics,
      contradictory,
      ...search.clash,
    });
    try {
      yield* search.run();
      const violation = yield* attempt(this.#violation(search), 10 * this.#spare, this.#run.meter);
      yield { ...conflict(), ...(violation && { violation }) };
    } catch (error) {
      if (error instanceof LimitError && search.hasResult) yield conflict();
      throw error;
    }
  }

  *#violation({ suspects }: ClashSearch): Task<ReasonGraph | undefined> {
    if (suspects.length === 0) return undefined;
    const model = yield* this.#someModel(
      (each) => each.kind !== "rule" || roleOf(each) !== "constraint",
    );
    if (!model) return undefined;

    const justifier = new Justifier(this.#program, this.#quiet);
    yield* justifier.load(model, this.#spare);
    for (const { statement, values } of suspects) {
      const root = yield* justifier.violation(statement, values);
      if (root) return yield* justifier.graph([root]);
    }
    return undefined;
  }

  /** Of a part of the program and some more statements, whatever its cost. */
  *#someModel(
    isKept: (statement: Statement) => boolean,
    more: readonly Statement[] = [],
  ): Task<Model | undefined> {
    const statements = packedOf(this.#program).statements.filter(
      (each) => each.kind !== "weak-constraint" && isKept(each),
    );
    // The stable engine finds a perfect model too, and takes the lowered rules of any dialect.
    const { definition } = this.#semantics.name === "well-founded" ? this.#semantics : stable;
    for (const model of definition.models(
      withStatements(this.#program, [...statements, ...more]),
      this.#quiet,
    )) {
      if (model) return model;
      yield;
    }
    return undefined;
  }
}

/** A semantics may take more than there are explanations for. */
function admitted(program: Program, run: Run): Program {
  try {
    return admit(program, { name: "explain", accepts: GROUNDABLE }, run);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    throw new ProgramError(
      error.diagnostics.map((each) =>
        each.code === "undefined-construct" ? { ...each, code: "unsupported" } : each,
      ),
    );
  }
}

function* isEmpty(search: Search<Model, unknown>): Task<boolean> {
  for (const model of search) {
    if (model) return false;
    yield;
  }
  return true;
}

function restsOnChoice({ claims }: ReasonGraph): boolean {
  return claims.some(({ reason }) => ["chosen", "not-chosen", "assumed"].includes(reason));
}

function isSingle({ args }: Atom): boolean {
  return subterms(args).every(({ kind }) => kind !== "variable" && kind !== "interval");
}
