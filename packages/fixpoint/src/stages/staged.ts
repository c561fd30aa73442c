/**
 * The iterated fixpoint of an XY-stratified program (Theorem 2.2). A clique starts with its exit
 * rules. Then, stage after stage, its rules run in the order of the primed clique, with the stage
 * variable set. Every Y-rule has a positive goal in the stage before, so an empty stage is the last.
 */
import { LimitError, type Task } from "@nonmono/core";
import { build, type Goal, type Program, type Rule, type Statement } from "@nonmono/syntax";
import {
  ANONYMOUS,
  definedAtoms,
  PredicateGraph,
  packedOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { type Clause, headsOf } from "../clauses/clause.js";
import type { Context } from "../context.js";
import type { TermId } from "../storage/terms.js";
import { intern } from "../storage/trees.js";
import { evaluateStratified } from "../stratified.js";
import {
  type Clique,
  cliquesOf,
  countsInNumbers,
  headStage,
  isExit,
  primedGraph,
  stageOf,
} from "./cliques.js";

/** Stand in a compiled rule for the stage that is being derived, and for the one before. */
const [CURRENT, PREVIOUS] = ["#current", "#previous"];

/** Where the budget has no depth. */
const DEFAULT_STAGES = 100_000;

/** A rule costs about as much to plan as this many tuples to join. */
const RULE_WORK = 256;

type Compiler = (statements: readonly Statement[]) => Task<Clause[]>;

/** Evaluates the cliques and all that lies below one. Returns the statements that are left. */
export function* evaluateCliques(
  program: Program,
  context: Context,
  compiled: Compiler,
): Task<readonly Statement[]> {
  const graph = new PredicateGraph(program);
  const levelOf = (statement: Statement): number => {
    const [head] = definedAtoms(statement);
    return head ? graph.components.componentOf[graph.indexOf(head)] : Infinity;
  };
  let waiting = packedOf(program).statements;
  for (const clique of cliquesOf(program)) {
    const level = levelOf(clique.rules[0]);
    const below = waiting.filter((each) => levelOf(each) < level);
    yield* evaluateStratified(yield* compiled(below), context);
    yield* evaluateClique(clique, context, compiled);
    waiting = waiting.filter((each) => levelOf(each) > level);
  }
  return waiting;
}

function* evaluateClique(clique: Clique, context: Context, compiled: Compiler): Task<void> {
  const { database, meter } = context;
  const { store } = database;
  const exits = clique.rules.filter((rule) => isExit(rule, clique.isMember));
  if (exits.length === 0) return;
  yield* evaluateStratified(yield* compiled(exits), context);

  const strata: Clause[][] = [];
  for (const rules of primedSorting(clique)) {
    const clauses = yield* compiled(rules.map(withStageSet));
    // A projection is read under `not`, so it must be up to date first.
    const isProjection = (clause: Clause): boolean =>
      headsOf(clause)[0].predicate.signature.name.startsWith("#some");
    strata.push(
      clauses.filter(isProjection),
      clauses.filter((clause) => !isProjection(clause)),
    );
  }

  const [current, previous] = [CURRENT, PREVIOUS].map((name) => store.constant(name));
  const relations = clique.verdict.predicates.map((each) => database.predicate(each).relation);
  const size = (): number => relations.reduce((sum, relation) => sum + relation.size, 0);
  const origin = headStage(exits[0]);
  const numbered = (count: number): TermId | undefined =>
    origin.kind === "integer" && countsInNumbers(clique.rules)
      ? intern(store, build.integer(BigInt(origin.value) + BigInt(count)))
      : undefined;
  let stages = { current: intern(store, origin), previous: numbered(-1) ?? previous };
  for (let before = 0, count = 1; ; before = size(), count++) {
    const atStage = (term: TermId): TermId =>
      term === current ? stages.current : term === previous ? stages.previous : term;
    for (const stratum of strata) {
      if (stratum.length === 0) continue;
      yield* evaluateStratified(
        stratum.map((clause) => ({ ...clause, template: clause.template.map(atStage) })),
        context,
      );
      meter.charge(RULE_WORK * stratum.length);
    }
    if (size() === before) return;
    const next =
      numbered(count) ?? store.compound(store.functor("s", 1), Int32Array.of(stages.current), [0]);
    stages = { current: next, previous: stages.current };
    if (count > (meter.budget.depth ?? DEFAULT_STAGES)) throw endless(clique);
  }
}

function endless({ rules }: Clique): LimitError {
  const { place } = rules.find((rule) => stageOf(headStage(rule)).count > 0) ?? {};
  const hint = "a rule that copies a stage to the next needs a goal that fails once nothing is new";
  return new LimitError("depth", { message: "the stages do not end", place, hint });
}

function primedSorting({ rules, isMember }: Clique): Rule[][] {
  const graph = primedGraph(rules, isMember);
  const { count, componentOf } = graph.components;
  const strata = Array.from({ length: count }, (): Rule[] => []);
  for (const rule of rules) {
    if (!isExit(rule, isMember))
      strata[componentOf[graph.indexOf(definedAtoms(rule)[0])]].push(rule);
  }
  return strata;
}

function withStageSet(rule: Rule): Rule {
  const { base, count } = stageOf(headStage(rule));
  const setting = build.comparison(base, "=", build.func(count === 0 ? CURRENT : PREVIOUS));
  return { ...rule, body: [setting, ...rule.body.map(withoutProjection)] };
}

/** `not p(J,_)` as a count, which reads one stage where a projection would read them all. */
function withoutProjection(goal: Goal): Goal {
  if (goal.kind !== "not" || goal.goal.kind !== "atom") return goal;
  if (variablesIn(goal.goal.args).every(({ name }) => name !== ANONYMOUS)) return goal;
  const elements = [{ terms: [], condition: [goal.goal] }];
  return {
    kind: "aggregate",
    function: "count",
    elements,
    guards: [{ comparator: "=", term: build.integer(0) }],
  };
}
