/** Magic sets as a program of the user's dialect. `magicRules` has the method. */

import { append } from "@nonmono/base/internal";
import type { Query } from "@nonmono/core";
import { goalsOf } from "@nonmono/core/internal";
import type { Subgoal } from "@nonmono/rules/internal";
import {
  branchesOf,
  type Conjunction,
  closeStatement,
  columnVariables,
  isCall,
  isConstraint,
  Lowering,
  Modes,
  magicRules,
  normalGoal,
  normalProgram,
  type PredicateSymbol,
  prologGoalAsLogic,
  type Rule,
  Strata,
  statementsOf,
  styleFor,
  treeOf,
  Vocabulary,
} from "@nonmono/rules/internal";
import type * as tree from "@nonmono/syntax";
import {
  build,
  type Construct,
  dependencyGraph,
  type Goal,
  type Program,
  type Signature,
  type Statement,
} from "@nonmono/syntax";
import {
  constructsOf,
  isGround,
  packedOf,
  programError,
  readAtoms,
  resolveConstants,
  signatureOf,
  withStatements,
} from "@nonmono/syntax/internal";
import { ReadableNames } from "./readable-names.js";

const ACCEPTED: readonly Construct[] = [
  "constraint",
  "classical-negation",
  "negation",
  "unstratified-negation",
  "double-negation",
  "aggregate",
  "aggregate-over-recursion",
  "grouping",
];

const DECLARING: readonly Statement["kind"][] = ["declaration", "directive"];

/**
 * A program whose well-founded model gives the goal the answers that this one's gives it, and that
 * derives only what the goal calls for.
 */
export function magicSets(written: Program, goal: Query): Program {
  const goals = goalsOf(goal, written);
  const program = written.dialect === "asp" ? resolveConstants(written) : written;
  refuseConstructs(program, goals);

  const magic = new Magic(program, goals);
  const throughNegation = magic.program(true);
  // An aggregate must keep its strata, as the well-founded semantics has none without them.
  const constructs = constructsOf(throughNegation);
  const losesAggregate =
    constructs.has("unstratified-aggregate") ||
    (constructs.has("grouping") && constructs.has("unstratified-negation"));
  return losesAggregate ? magic.program(false) : throughNegation;
}

function refuseConstructs(program: Program, goals: readonly Goal[]): void {
  const { alternatives, auxiliaries } = normalGoal(goals, program);
  const { statements } = packedOf(normalProgram(program));
  const asked = [...statements, ...auxiliaries, ...alternatives.map(build.constraint)];
  for (const [construct, { place }] of constructsOf(withStatements(program, asked))) {
    if (ACCEPTED.includes(construct)) continue;
    const message = `magic takes normal programs with stratified aggregates, and this has a ${construct}`;
    throw programError("undefined-construct", message, place);
  }
}

class Magic {
  readonly #source: Program;
  readonly #vocabulary: Vocabulary;
  readonly #lowering: Lowering;
  /** Facts, constraints and directives. */
  readonly #kept: Statement[] = [];
  readonly #rules = new Map<PredicateSymbol, Rule[]>();
  readonly #rulesOf = (predicate: PredicateSymbol): readonly Rule[] =>
    this.#rules.get(predicate) ?? predicate.definition;
  readonly #modes = new Modes(this.#rulesOf);
  readonly #strata = new Strata(this.#rulesOf);
  readonly #goal: PredicateSymbol;
  readonly #asked: Program;

  constructor(source: Program, goals: readonly Goal[]) {
    const { dialect } = source;
    this.#source = source;
    this.#vocabulary = new Vocabulary(dialect);
    this.#lowering = new Lowering(this.#vocabulary, styleFor(dialect, "reader"), "magic");
    const statements = statementsOf(source);
    for (const statement of statements) this.#add(statement);

    const bodies =
      dialect === "prolog"
        ? [prologGoalAsLogic(goals, source, "grounder")]
        : branchesOf(goals).map((branch) => this.#bodyOf(build.constraint(branch)));
    this.#goal = this.#lowering.view([], bodies);
    this.#asked = withStatements(source, [...statements, build.constraint(goals)]);
  }

  /** Unless `throughNegation`, what is negated is derived in full. */
  program(throughNegation: boolean): Program {
    const wanted = this.#wantedWhole(throughNegation);
    const isWhole = (predicate: PredicateSymbol): boolean =>
      wanted.has(predicate) && this.#modes.isSafe(predicate);
    const names = new ReadableNames(this.#asked);
    const rules = magicRules([...this.#goal.definition, ...this.#otherRoots(wanted)], {
      modes: this.#modes,
      rulesOf: this.#rulesOf,
      areEntwined: (first, second) => this.#strata.areEntwined(first, second),
      isWhole,
      guardName: (predicate, adornment) => names.guardOf(predicate, adornment),
      // A guard that is undefined would leave undefined what is true.
      mayRestOn: ({ kind, predicate }) =>
        !this.#strata.isOpen(predicate) &&
        (kind === "read" || isWhole(predicate) || this.#rulesOf(predicate).length === 0),
    });
    const written = rules.map((rule) => names.readable(treeOf(rule)));
    return withStatements(this.#source, [...this.#kept, ...written]);
  }

  #add(statement: Statement): void {
    if (statement.kind === "rule" && statement.head.kind === "atom" && !isFact(statement)) {
      const { head, place } = statement;
      for (const rule of this.#lowering.rulesOf(head, this.#bodyOf(statement), place)) {
        append(this.#rules, rule.head, rule);
      }
    } else if (this.#source.dialect === "asp" || !DECLARING.includes(statement.kind)) {
      this.#kept.push(statement);
    }
  }

  #bodyOf(rule: tree.Rule): Conjunction {
    if (this.#source.dialect !== "asp") return { goals: rule.body };
    return { goals: rule.body, outside: [...closeStatement(rule).global].map(build.variable) };
  }

  /** No call can narrow what an aggregate, a constraint or a test for `p` and `-p` reads. */
  #wantedWhole(throughNegation: boolean): Set<PredicateSymbol> {
    const symbolOf = (signature: Signature): PredicateSymbol => this.#vocabulary.symbol(signature);
    const constrained = this.#kept.flatMap(readAtoms).map(({ atom }) => signatureOf(atom));
    const complementary = dependencyGraph(this.#asked)
      .predicates.filter(({ negated }) => negated)
      .flatMap((each) => [each, { ...each, negated: false }]);

    // A negation may be all that ends the calls of a predicate that counts on its caller.
    const isOpaque = (subgoal: Subgoal, { head }: Rule): boolean =>
      subgoal.kind === "absence" &&
      (!throughNegation || (this.#strata.isRecursive(head) && !this.#modes.isSafe(head)));
    const opaque = [...this.#strata.below([this.#goal])].flatMap(this.#rulesOf).flatMap((rule) =>
      rule.body.flatMap((subgoal) => {
        if (subgoal.kind === "verbatim") return subgoal.reads;
        return isCall(subgoal) && isOpaque(subgoal, rule) ? [subgoal.predicate] : [];
      }),
    );
    return this.#strata.below([...[...constrained, ...complementary].map(symbolOf), ...opaque]);
  }

  /** The constraints, for what counts on their values, and a call for each predicate wanted whole. */
  #otherRoots(wanted: ReadonlySet<PredicateSymbol>): Rule[] {
    const constraints = this.#kept.flatMap((each) =>
      each.kind === "rule" && isConstraint(each) ? [this.#bodyOf(each)] : [],
    );
    const head = this.#lowering.view([], constraints);
    const calls = [...wanted]
      .filter((predicate) => !predicate.isAuxiliary && this.#modes.isSafe(predicate))
      .map((predicate): Rule => {
        const body = [{ kind: "read", predicate, args: columnVariables(predicate.arity) } as const];
        return { head, args: [], body, owner: undefined };
      });
    return [...head.definition, ...calls];
  }
}

/** One with a variable is a rule, as it counts on its caller. */
function isFact({ head, body }: tree.Rule): boolean {
  return body.length === 0 && head.kind === "atom" && head.args.every(isGround);
}
