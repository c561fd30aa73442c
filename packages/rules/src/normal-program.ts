/**
 * A Datalog or Prolog program as the normal rules that every semantics knows. They are grounded
 * whole, so an auxiliary predicate that counts on its caller gets a guard, its range:
 *
 *     p(X) :- q(X), not (r(Y), Y > X).      p(X) :- q(X), not #not(X).
 *                                           #not(X) :- #range(X), r(Y), Y > X.
 *                                           #range(X) :- q(X).
 *
 * Disjunctions are multiplied out, which leaves rules that the user knows again. An implication
 * stays as it is, for the semantics to refuse.
 */
import type * as tree from "@nonmono/syntax";
import { build, type Dialect, type Goal, type Program, type Statement } from "@nonmono/syntax";
import {
  declarationsOf,
  declaredPredicates,
  packedOf,
  programError,
  reportedVariables,
  variablesIn,
  withStatements,
} from "@nonmono/syntax/internal";
import { hasAggregates } from "./aggregates.js";
import { magicRules } from "./demand/magic.js";
import { datalogStatements, prologAsLogic, prologGoalAsLogic } from "./lowering/dialects.js";
import { branchesOf, isJunction } from "./lowering/junctions.js";
import { type Conjunction, DISJUNCTION, Lowering, type Style } from "./lowering/lowering.js";
import type { PrologReader } from "./lowering/prolog.js";
import { Modes } from "./modes/modes.js";
import { orderBody } from "./modes/order.js";
import type { Read, Rule, Subgoal } from "./rule.js";
import { treeOf } from "./trees.js";
import { Vocabulary } from "./vocabulary.js";

/**
 * Starts the name of a predicate that only gives variables their values. It is true wherever its
 * body may be, or else an undefined `q(1)` above would leave `p(1)` undefined whatever `r` says.
 */
export const RANGE = "#range ";

const MOST_MULTIPLIED = 100_000;

/**
 * Who gets the rules. To a `grounder`, Datalog's aggregates are clingo's. For a `reader` of trees
 * they stay as they are. `resolution` has no use for new predicates, which it would have to show.
 */
export type Audience = "grounder" | "reader" | "resolution";

/** The alternatives of a goal, and the rules that they need beside the normal program. */
export interface NormalGoal {
  readonly alternatives: readonly (readonly Goal[])[];
  readonly auxiliaries: readonly tree.Rule[];
}

const known = new WeakMap<Program, Partial<Record<Audience, Program>>>();

/** The result has no directive, and lowering it again changes nothing. */
export function normalProgram(program: Program, audience: Audience = "reader"): Program {
  if (program.dialect === "asp") return program;
  const versions = known.get(program) ?? {};
  known.set(program, versions);
  versions[audience] ??= lowered(program, audience);
  return versions[audience];
}

function lowered(program: Program, audience: Audience): Program {
  const { statements } = packedOf(program);
  const isProlog = program.dialect === "prolog";
  const given = isProlog
    ? prologAsLogic(program, prologReaderFor(audience))
    : datalogStatements(program).filter(({ kind }) => kind !== "directive");
  const rules = new NormalRules(program.dialect, audience, `${statements.length}`);
  const normal = given.flatMap((each): Statement[] =>
    each.kind === "rule" ? rules.of(each) : [each],
  );

  const declared = isProlog ? declarationsOf(program).declared : declaredPredicates(statements);
  const declarations = declared.map(
    (signature): Statement => ({ kind: "declaration", property: "defined", signature }),
  );
  return withStatements(program, [...normal, ...rules.auxiliaries, ...declarations]);
}

export function normalGoal(
  goals: readonly Goal[],
  program: Program,
  audience: Audience = "reader",
): NormalGoal {
  if (program.dialect === "asp") return { alternatives: branchesOf(goals), auxiliaries: [] };
  const body =
    program.dialect === "prolog"
      ? prologGoalAsLogic(goals, program, prologReaderFor(audience))
      : { goals, outside: reportedVariables(goals) };
  return normalBody(body, program.dialect, audience);
}

export function normalBody(
  { goals, outside }: Required<Conjunction>,
  dialect: Dialect,
  audience: Audience,
): NormalGoal {
  const rules = new NormalRules(dialect, audience, "goal");
  const asked = rules.of(build.rule(build.atom("#query", outside), goals));
  return { alternatives: asked.map(({ body }) => body), auxiliaries: rules.auxiliaries };
}

function prologReaderFor(audience: Audience): PrologReader {
  return audience === "resolution" ? audience : "grounder";
}

/** How a dialect is lowered for those who read the result as trees. */
export function styleFor(dialect: Dialect, audience: Audience): Style {
  return {
    mostMultiplied: audience === "resolution" ? Infinity : MOST_MULTIPLIED,
    keeps(goal) {
      if (goal.kind === "grouping") return audience !== "grounder" || !hasAggregates(goal);
      if (goal.kind !== "not") return true;
      return audience === "resolution" || (dialect !== "datalog" && goal.goal.kind !== "atom");
    },
  };
}

class NormalRules {
  readonly auxiliaries: tree.Rule[] = [];
  readonly #lowering: Lowering;
  readonly #style: Style;
  readonly #dialect: Dialect;

  constructor(dialect: Dialect, audience: Audience, tag: string) {
    this.#dialect = dialect;
    this.#style = styleFor(dialect, audience);
    this.#lowering = new Lowering(new Vocabulary(dialect), this.#style, tag);
  }

  /** The rules that they need go to `auxiliaries`, an inner goal before the one around it. */
  of(written: tree.Rule): tree.Rule[] {
    const { head, body, place } = written;
    if (!body.some((goal) => this.#needsLowering(goal))) return [written];

    const args = head.kind === "atom" ? head.args : [];
    const { definition } = this.#lowering.view(args, [{ goals: body }], place);
    const modes = new Modes((predicate) => predicate.definition);
    const needed = magicRules(definition, {
      modes,
      rulesOf: (predicate) => predicate.definition,
      areEntwined: () => false,
      isWhole: (predicate) => modes.isSafe(predicate),
      guardName: ({ signature }) => `${RANGE}${signature.name.slice(1)}`,
      mayRestOn: ({ kind }) => kind === "read",
      presumesSafe: true,
    });
    for (const rule of [...definition, ...needed]) refuseOpenBranches(rule, modes);
    for (const rule of needed.reverse()) this.auxiliaries.push(treeOf(rule));
    return definition.map((rule) => treeOf(rule, head));
  }

  #needsLowering(goal: Goal): boolean {
    if (goal.kind === "grouping") return !this.#style.keeps(goal);
    return isJunction(goal) || (goal.kind === "not" && this.#dialect === "datalog");
  }
}

/** As in `(a(X) ; b), (c(X) ; d)`, which is safe only when it is multiplied out. */
function refuseOpenBranches(rule: Rule, modes: Modes): void {
  const isDisjunction = (subgoal: Subgoal): subgoal is Read =>
    subgoal.kind === "read" && subgoal.predicate.signature.name.startsWith(DISJUNCTION);
  if (!rule.body.some(isDisjunction)) return;
  const { stuck, bound } = orderBody(rule, "", modes.accepts);
  const open = stuck.find(isDisjunction);
  const unbound = open && variablesIn(open.args).find(({ name }) => !bound.has(name));
  if (!unbound) return;
  const message = `these disjunctions are too many to multiply out, and a branch gives ${unbound.name} no value`;
  const hint = `bind ${unbound.name} before the disjunction, or in each of its branches`;
  throw programError("unsupported", message, open.place ?? rule.place, hint);
}
