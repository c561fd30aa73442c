import type { Query } from "@nonmono/core";
import { asRules, checkOptions, goalsOf } from "@nonmono/core/internal";
import { hasComponents, hierarchyErrors } from "@nonmono/defaults/internal";
import { type XyClique, xyCliques } from "@nonmono/fixpoint";
import { outlineContexts } from "@nonmono/hypothetical/internal";
import { constructive, sldnf } from "@nonmono/resolution";
import { stable } from "@nonmono/stable";
import {
  build,
  type Classes,
  classify,
  createProgram,
  type DependencyGraph,
  type Diagnostic,
  dependencyGraph,
  type Goal,
  type Program,
  type Rule,
  type Signature,
  strata,
} from "@nonmono/syntax";
import {
  checkProgram,
  packedOf,
  resolveConstants,
  undefinedPredicates,
  unsafeVariables,
  withStatements,
} from "@nonmono/syntax/internal";
import { transactionErrors } from "@nonmono/updates/internal";
import { callSkeleton } from "./call-skeleton.js";
import { questionOf } from "./goal-program.js";
import { Registry } from "./registry.js";
import type { ToolkitOptions } from "./solve.js";

/** What can be said of a program without running it. */
export interface Analysis {
  /** Errors, such as unsafe variables, and warnings. */
  readonly diagnostics: readonly Diagnostic[];
  readonly classes: Classes;
  /** Undefined where the program is not stratified. */
  readonly strata: readonly (readonly Signature[])[] | undefined;
  /** Each recursion through negation, and whether stages stratify it. */
  readonly cliques: readonly XyClique[];
  readonly graph: DependencyGraph;
  /** The names of the semantics that are defined for it. */
  readonly semantics: readonly string[];
  /** The further contexts that the goal may enter through implications. */
  readonly contexts: readonly ContextAnalysis[];
}

/** The strata and dependencies under the premises of an implication. */
export interface ContextAnalysis extends Pick<Analysis, "strata" | "graph"> {
  /** The facts and rules that are assumed in it. */
  readonly premises: readonly Rule[];
}

/** The options of `check`. */
export interface CheckOptions extends ToolkitOptions {
  /** Checks this goal too. In datalog, a rule then need be safe only for the calls that it gets. */
  readonly goal?: Query;
}

/** Analyses a program without running it. Its faults are diagnostics of the result. */
export function check(program: Program, options: CheckOptions = {}): Analysis {
  checkProgram(program);
  checkOptions(options);
  const goals = options.goal === undefined ? undefined : goalsOf(options.goal, program);
  if (program.dialect === "datalog") return checkDatalog(program, goals, options);
  if (program.dialect === "prolog") return checkProlog(program, options);

  const analysis = analyse(program, options);
  if (!goals) return analysis;
  const asked = questionOf(program, goals, stable.name).alternatives.map(build.constraint);
  const { diagnostics } = analyse(
    withStatements(program, [...packedOf(program).statements, ...asked]),
    options,
  );
  return { ...analysis, diagnostics };
}

function checkDatalog(
  program: Program,
  goals: readonly Goal[] | undefined,
  options: ToolkitOptions,
): Analysis {
  const { contexts, diagnostics } = outlineContexts(program, goals, options);
  const [outermost, ...inner] = contexts.map(({ premises, skeleton }) => {
    return { premises, strata: strata(skeleton), graph: dependencyGraph(skeleton) };
  });
  const isSafe = diagnostics.every(({ code }) => code !== "unsafe-variable");
  const takers = new Registry(options.plugins).semantics.filter(
    (each) => each.refusals(program).length === 0 && (isSafe || each.definition.herbrand),
  );
  const classes = classify(contexts[0].skeleton);
  return {
    diagnostics: [...diagnostics, ...transactionErrors(program)],
    classes: { ...classes, definite: classes.definite && classify(asRules(program)).definite },
    strata: outermost.strata,
    // The predicate that a negated goal gets may close a cycle that the user's rules lack.
    cliques: outermost.strata ? [] : xyCliques(asRules(program)),
    graph: outermost.graph,
    semantics: takers.map(({ name }) => name),
    contexts: inner,
  };
}

function analyse(program: Program, options: ToolkitOptions): Analysis {
  const resolved = resolveConstants(program, options.constants);
  const unsafe = options.herbrand || hasComponents(resolved) ? [] : unsafeVariables(resolved);
  const takers = new Registry(options.plugins).semantics.filter(
    (each) =>
      each.refusals(resolved).length === 0 && (unsafe.length === 0 || each.definition.herbrand),
  );
  return {
    diagnostics: [...hierarchyErrors(resolved), ...unsafe, ...undefinedPredicates(resolved)],
    classes: classify(resolved),
    strata: strata(resolved),
    cliques: xyCliques(resolved),
    graph: dependencyGraph(resolved),
    semantics: takers.map(({ name }) => name),
    contexts: [],
  };
}

/** Resolution asks for no safety, and runs what stands for no normal program. */
function checkProlog(program: Program, options: ToolkitOptions): Analysis {
  const isNormal = stable.refusals(program).length === 0;
  const analysis = analyse(
    isNormal ? asRules(program) : createProgram(callSkeleton(program), "prolog"),
    options,
  );
  const isSafe = analysis.diagnostics.every(({ severity }) => severity !== "error");
  return {
    ...analysis,
    diagnostics: analysis.diagnostics.filter(({ severity }) => isNormal && severity !== "error"),
    semantics: [...(isNormal && isSafe ? analysis.semantics : []), sldnf.name, constructive.name],
  };
}
