/** Answers a query by what holds in all models. */
import type {
  Answer,
  Conclusion,
  Model,
  ModelSearch,
  Reasoning,
  Run,
  Search,
  Semantics,
  Task,
  Verdict,
} from "@nonmono/core";
import { consequencesOf, searchUnder } from "@nonmono/core/internal";
import { universeOf } from "@nonmono/fixpoint/internal";
import { closeStatement } from "@nonmono/rules/internal";
import { answerSet } from "@nonmono/stable";
import {
  build,
  createProgram,
  dependencyGraph,
  type Goal,
  type Program,
  printTerm,
} from "@nonmono/syntax";
import { predicateOf, resolveConstants, signatureText } from "@nonmono/syntax/internal";
import { wellFounded } from "@nonmono/well-founded";
import { type Alternatives, answerVariables, bindingsOf, goalProgram } from "./goal-program.js";

export interface Judge {
  readonly semantics: Semantics;
  /** Whether the semantics is known to keep to `#show`, which a plug-in need not. */
  readonly knowsShow: boolean;
  /** Whether an instance that only some models have is an answer too, as undefined. */
  readonly listsPossible?: boolean;
}

export function* consequentAnswers(
  judge: Judge,
  program: Program,
  alternatives: Alternatives,
  run: Run,
): Search<Answer, Conclusion> {
  const variables = answerVariables(alternatives);
  const asked = new Poll(judge, program, alternatives, variables);
  const cautious = yield* asked.consequences("cautious", run);
  if (!cautious) return { verdict: "inconsistent" };
  let verdict: Verdict | undefined;
  for (const truth of ["true", "undefined"] as const) {
    for (const tuple of cautious.shown(truth)) {
      verdict ??= truth === "true" ? "yes" : "unknown";
      yield { bindings: bindingsOf(tuple, variables), constraints: [], truth };
    }
  }
  const quiet = { ...run, report: () => {} };
  if (judge.listsPossible && !asked.hasOneModel) {
    const certain = new Set(cautious.shown("true").map((tuple) => printTerm(tuple)));
    for (const tuple of (yield* asked.consequences("brave", quiet))?.shown("true") ?? []) {
      if (certain.has(printTerm(tuple))) continue;
      yield { bindings: bindingsOf(tuple, variables), constraints: [], truth: "undefined" };
    }
  }
  if (verdict) return { verdict };

  const isOpen =
    judge.semantics === answerSet
      ? yield* escapesRefutation(program, alternatives, quiet)
      : !asked.hasOneModel && hasAnswer(yield* asked.consequences("brave", quiet));
  return { verdict: isOpen ? "unknown" : "no" };
}

function hasAnswer(model: Model | undefined): boolean {
  return model !== undefined && model.shown("true").length + model.shown("undefined").length > 0;
}

/** Puts a goal to each model. */
class Poll {
  /** Known once consequences have been found by going through the models. */
  hasOneModel = false;
  readonly #judge: Judge;
  readonly #program: Program;
  readonly #ask: (program: Program) => Program;

  constructor(
    judge: Judge,
    program: Program,
    alternatives: Alternatives,
    variables: readonly string[],
  ) {
    this.#judge = judge;
    this.#program = program;
    this.#ask = (about) => goalProgram(about, alternatives, variables);
  }

  *consequences(reasoning: Reasoning, run: Run): Task<Model | undefined> {
    const { semantics, knowsShow } = this.#judge;
    const { definition } = semantics;
    if (knowsShow && definition.consequences) {
      return yield* onlyEntry(searchUnder(definition, this.#ask(this.#program), run, reasoning));
    }
    return yield* onlyEntry(
      consequencesOf(this.#answersByModel(knowsShow, run), reasoning, this.#program.dialect),
    );
  }

  /** A plug-in need not know `#show`, so the goal is evaluated in each of its models afterwards. */
  *#answersByModel(knowsShow: boolean, run: Run): Search<Model> {
    const program = knowsShow ? this.#ask(this.#program) : this.#program;
    let count = 0;
    for (const model of searchUnder(this.#judge.semantics.definition, program, run)) {
      if (model) this.hasOneModel = ++count === 1;
      if (!model || knowsShow) yield model;
      else
        yield* searchUnder(wellFounded.definition, this.#ask(programFor(model, program)), {
          ...run,
          report: () => {},
        });
    }
  }
}

/** A program whose well-founded model is the given one. */
function programFor(model: Model, { dialect }: Program): Program {
  const facts = model.atoms("true").map((atom) => build.rule(atom));
  const paradoxes = model.atoms("undefined").map((atom) => build.rule(atom, [build.not(atom)]));
  return createProgram([...facts, ...paradoxes], dialect);
}

function* onlyEntry(search: ModelSearch): Task<Model | undefined> {
  let entry: Model | undefined;
  for (const model of search) {
    if (model) entry = model;
    else yield;
  }
  return entry;
}

/**
 * An answer set says no to a literal only by holding its complement. So a goal stays open if, in
 * some answer set, some instance of it has no literal that is refuted.
 */
function* escapesRefutation(program: Program, alternatives: Alternatives, run: Run): Task<boolean> {
  const { predicates } = dependencyGraph(program);
  const refutable = new Set(
    predicates.map((each) => signatureText({ ...each, negated: !each.negated })),
  );
  const bodies = alternatives.map((body) => {
    const { statement } = closeStatement(build.constraint(body));
    const goals = statement.kind === "rule" ? statement.body : body;
    // An atom whose complement the program lacks is never refuted, and needs no instances.
    return goals.flatMap((goal): Goal[] => {
      if (goal.kind !== "atom") return [goal];
      return refutable.has(predicateOf(goal))
        ? [build.not({ ...goal, negated: !goal.negated })]
        : [];
    });
  });
  const [someConstant] = universeOf(resolveConstants(program, run.options.constants));
  if (
    !someConstant &&
    bodies.some((body) => closeStatement(build.constraint(body)).unsafe.length > 0)
  )
    return true;
  return hasAnswer(
    yield* new Poll({ semantics: answerSet, knowsShow: true }, program, bodies, []).consequences(
      "brave",
      run,
    ),
  );
}
