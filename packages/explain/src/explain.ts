import type { Model, Options, Results, Run, Search, Semantics, Task } from "@nonmono/core";
import {
  admit,
  admitForGoal,
  checkOptions,
  doubtfulFacts,
  results,
  searchUnder,
} from "@nonmono/core/internal";
import { GROUNDABLE } from "@nonmono/ground/internal";
import { Base, TabledModel } from "@nonmono/hypothetical/internal";
import { tabledQuestion } from "@nonmono/queries/internal";
import { type Assumptions, stable } from "@nonmono/stable";
import { type Atom, build, type Program, ProgramError, parseGoal } from "@nonmono/syntax";
import {
  checkProgram,
  constantsOf,
  constructsOf,
  packedOf,
  programError,
  substituteConstants,
  undefinedPredicates,
  unsigned,
  withStatements,
} from "@nonmono/syntax/internal";
import { wellFounded } from "@nonmono/well-founded";
import { withAssumptions } from "./assumed.js";
import { allowance, attempt } from "./attempt.js";
import { conflictIn } from "./conflict/conflict.js";
import type { ExplainedModel, Explanation } from "./explanation.js";
import { firstOf, type Inquiry } from "./inquiry.js";
import { justificationByTables, justificationIn } from "./justification.js";
import { expectQuotable } from "./nesting.js";

/** What to explain, in which model, and under which semantics. */
export interface ExplainOptions extends Options {
  /** `stable`, which is the default, or `answerSet`, `wellFounded` or `perfect`. */
  readonly semantics?: Semantics;
  /** What to explain. With variables, its instances. The default is all that the model shows. */
  readonly atom?: string | Atom;
  /** A model of the program, or its position among those that the semantics lists. The default is 1. */
  readonly model?: Model | number;
  /** Atoms with the values that they must have. They take part in a clash as constraints do. */
  readonly assume?: Assumptions;
}

/** The names of the semantics under which there are explanations. */
export const explainedSemantics: readonly string[] = [
  "perfect",
  "well-founded",
  "stable",
  "answer-set",
];

/**
 * Says why atoms are true, false or undefined in a model, or else why there is no model. The results
 * have one item, or none where a limit came first.
 */
export function explain(program: Program, options: ExplainOptions = {}): Results<Explanation> {
  checkProgram(program);
  checkOptions(options);
  return results(
    (run) => {
      const { atom } = options;
      const asked = typeof atom === "string" ? atomOf(atom, program) : atom;
      for (const warning of doubtfulFacts(program, asked ? [asked] : [])) run.report(warning);
      return explaining(program, options, run);
    },
    { ...options, limit: undefined },
  );
}

export function explaining(
  program: Program,
  options: ExplainOptions,
  run: Run,
): Search<Explanation> {
  const written = withAssumptions(program, options, (options.semantics ?? stable).name);
  const rest: ExplainOptions = { ...run.options, assume: undefined };
  return explanations(written, options, { ...run, options: rest });
}

function* explanations(written: Program, options: ExplainOptions, given: Run): Search<Explanation> {
  const { semantics = stable, model: chosen = 1 } = options;
  const { name, definition } = semantics;
  const { meter } = given;
  if (!explainedSemantics.includes(name)) throw unexplained(name);
  const refusals = semantics.refusals(written);
  if (refusals.length > 0) throw new ProgramError(refusals);

  const herbrand = definition.herbrand || given.options.herbrand;
  const run: Run = { meter, options: { ...given.options, herbrand }, report() {} };
  const atom = options.atom === undefined ? undefined : resolved(options.atom, written, options);
  const tabled = atom && chosen === 1 && tabledQuestion(semantics, written, [atom], run.options);
  const program = admitted(written, tabled ? given : run, Boolean(tabled));
  expectQuotable(program);
  const inquiry = (spent: number): Inquiry => ({
    written,
    program,
    semantics,
    run,
    spare: allowance(spent),
  });
  if (atom) warnIfUnknown(atom, program, given);

  if (tabled) {
    meter.phase = "evaluating";
    const model = new TabledModel(yield* Base.load(tabled.rules, given, false), given);
    if (!(yield* model.violation())) {
      yield yield* justificationByTables(inquiry(0), model, atom);
      return;
    }
  }

  if (typeof chosen !== "number") {
    yield yield* justificationIn(inquiry(10 * chosen.atoms().length), chosen, {}, atom);
    return;
  }
  if (!Number.isInteger(chosen) || chosen < 1)
    throw programError("usage", "models are numbered from 1");

  const search = searchUnder(definition, written, given);
  for (let count = 0; ; ) {
    const step = search.next();
    if (step.done && count > 0)
      throw programError(
        "usage",
        `there is no model ${chosen}: the program has ${count} under ${name}`,
      );
    if (step.done)
      return yield* conflictIn(inquiry(meter.steps), step.value?.contradictory ?? false);
    if (!step.value) yield;
    if (!step.value || ++count < chosen) continue;

    // Under an objective, a model that comes with a stop is only the best so far.
    meter.check();
    yield yield* justificationIn(
      inquiry(meter.steps),
      step.value,
      yield* describe(step.value, count, search, run),
      atom,
    );
    return;
  }
}

/** For a database that is loaded already and breaks no constraint. `rules` is its program without facts. */
export function* explainingInBase(
  rules: Program,
  base: Base,
  atom: Atom,
  run: Run,
): Search<Explanation> {
  const { errors } = base.rules.question([atom], base.vocabulary);
  if (errors.length > 0) throw new ProgramError(errors);
  const program = admitted(rules, { ...run, report() {} }, true);
  expectQuotable(program);
  const inquiry = { program, semantics: wellFounded, run };
  yield yield* justificationByTables(inquiry, new TabledModel(base, run), atom, false);
}

export function unexplained(semantics: string): ProgramError {
  const hint = `choose from ${explainedSemantics.join(", ")}`;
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

/** A semantics may take more than there are explanations for. */
function admitted(program: Program, run: Run, hasGoal: boolean): Program {
  try {
    // Only Datalog's own engine knows the scopes of its aggregates, and so what is safe with them.
    const check = hasGoal || constructsOf(program).has("grouping") ? admitForGoal : admit;
    return check(program, { name: "explain", accepts: [...GROUNDABLE, "grouping", "theory"] }, run);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    throw new ProgramError(
      error.diagnostics.map((each) =>
        each.code === "undefined-construct" ? { ...each, code: "unsupported" } : each,
      ),
    );
  }
}

function resolved(asked: string | Atom, program: Program, { constants }: Options): Atom {
  const atom = typeof asked === "string" ? atomOf(asked, program) : asked;
  const fact = substituteConstants(build.rule(atom), constantsOf(program, constants));
  return fact.kind === "rule" && fact.head.kind === "atom" ? fact.head : atom;
}

function warnIfUnknown(atom: Atom, program: Program, { report }: Run): void {
  const asked = withStatements(program, [
    build.constraint([atom]),
    ...packedOf(program).statements,
  ]);
  for (const warning of undefinedPredicates(asked))
    if (warning.place === atom.place) report(warning);
}

function* describe(
  model: Model,
  number: number,
  others: Search<Model, unknown>,
  { meter }: Run,
): Task<ExplainedModel> {
  function* isAlone(): Task<boolean> {
    return number === 1 && (yield* firstOf(others)) === undefined;
  }
  const isOnly = yield* attempt(isAlone(), allowance(0), meter);
  return {
    number,
    ...(isOnly !== undefined && { isOnly }),
    ...(!isOnly && { shown: model.toJSON().true }),
  };
}
