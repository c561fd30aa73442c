import { type Limit, LimitError, type Query, type Task } from "@nonmono/core";
import {
  checkOptions,
  doubtfulFacts,
  finish,
  finishAsync,
  goalsOf,
  Meter,
  unknownOptions,
} from "@nonmono/core/internal";
import type { Diagnostic, Program } from "@nonmono/syntax";
import { evaluating } from "../recursion.js";
import { programFor } from "../rules.js";
import type { TermConstraint } from "./finite-trees.js";
import { type Outline, Outliner } from "./outline.js";
import { growSearchTree, type SearchTreeOptions } from "./search.js";
import { rootContext } from "./status.js";
import { localProgramOf, toLocalGoal } from "./to-local.js";

/** What `derivationTree` gives. */
export interface DerivationTree {
  readonly root: Outline;
  /** The limit that left the tree smaller than its depth allows. */
  readonly stopped?: Limit;
  readonly diagnostics: readonly Diagnostic[];
}

/** More than anyone reads. It applies where the budget names no number of atoms. */
const MOST_NODES = 10_000;

/** The SLDNF tree of a goal in an asp or Prolog program, ready to be shown. */
export function derivationTree(
  program: Program,
  query: Query,
  options: SearchTreeOptions<TermConstraint> = {},
): DerivationTree {
  return finish(deriving(program, query, options));
}

/** As `derivationTree`, and the event loop turns meanwhile. */
export function derivationTreeAsync(
  program: Program,
  query: Query,
  options: SearchTreeOptions<TermConstraint> = {},
): Promise<DerivationTree> {
  return finishAsync(deriving(program, query, options));
}

function* deriving(
  program: Program,
  query: Query,
  options: SearchTreeOptions<TermConstraint>,
): Task<DerivationTree> {
  checkOptions(options);
  const diagnostics = unknownOptions(options);
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const goals = goalsOf(query, program);
  diagnostics.push(...doubtfulFacts(program, goals));
  const part = programFor(goals, program);
  const local = localProgramOf(part, { options, meter: new Meter(), report });
  const goal = toLocalGoal(goals, part, options);

  const budget = { ...options.budget, atoms: options.budget?.atoms ?? MOST_NODES };
  const { tree, stopped } = yield* growSearchTree(local, goal, { ...options, budget });
  if (stopped) {
    const hint =
      stopped === "atoms" ? "each node counts as an atom; try a smaller depth" : undefined;
    report(new LimitError(stopped, { hint }).diagnostic);
  }

  // Drawing costs about what growing did, so it needs no limit of its own.
  const context = rootContext(local.domain, goal);
  const shown = [...context.scope.keys()].filter((name) => !name.startsWith("_"));
  const outline = new Outliner(program.dialect).tree(tree, { context, shown, drawn: new Set() });
  return { root: yield* evaluating(outline), stopped, diagnostics };
}
