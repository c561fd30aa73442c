import type { Query } from "@nonmono/core";
import {
  checkOptions,
  doubtfulFacts,
  errorsIn,
  goalsOf,
  Meter,
  unknownOptions,
} from "@nonmono/core/internal";
import { hasComponents, hierarchyErrors } from "@nonmono/defaults/internal";
import { type XyClique, xyCliques } from "@nonmono/fixpoint";
import { outlineContexts } from "@nonmono/hypothetical/internal";
import { questionOf } from "@nonmono/queries/internal";
import { constructive, sldnf, slg } from "@nonmono/resolution";
import { callWarnings } from "@nonmono/resolution/internal";
import { normalProgram, unsafeVariables } from "@nonmono/rules/internal";
import { stable } from "@nonmono/stable";
import { checkTheoryAtoms } from "@nonmono/stable/internal";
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
  ProgramError,
  type Rule,
  type Signature,
  strata,
} from "@nonmono/syntax";
import {
  checkProgram,
  isTabled,
  packedOf,
  resolveConstants,
  undefinedPredicates,
  withStatements,
} from "@nonmono/syntax/internal";
import { transactionErrors } from "@nonmono/updates/internal";
import { callSkeleton } from "./call-skeleton.js";
import { mixedArities } from "./findings/arities.js";
import { undefinedOutputs } from "./findings/outputs.js";
import { singletons } from "./findings/singletons.js";
import { unneededRules } from "./findings/unneeded.js";
import { Registry, withPlugins } from "./registry.js";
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

/** Of each kind. A generated program may have one in every rule. */
const MOST_FINDINGS = 100;

interface Checking {
  readonly options: ToolkitOptions;
  readonly meter: Meter;
}

/**
 * Analyses a program without running it. Its faults are diagnostics of the result.
 * Throws a `LimitError` where the time is spent between two of its passes.
 */
export function check(program: Program, options: CheckOptions = {}): Analysis {
  checkProgram(program);
  checkOptions(options);
  const checking = { options, meter: new Meter(options.budget, options.signal) };
  const goals = options.goal === undefined ? undefined : goalsOf(options.goal, program);
  const analysis = checkInDialect(program, goals, checking);
  // The datalog engine has looked at the options already.
  const found = analysis.diagnostics.filter(({ code }) => code !== "unknown-option");
  const diagnostics = [...found, ...unknownOptions(options), ...doubtfulFacts(program, goals)];
  checking.meter.check();
  return { ...analysis, diagnostics: [...diagnostics, ...findings(program, goals, analysis)] };
}

/** What is most likely a slip, though it has a meaning. A place with a diagnostic gets no second one. */
function findings(
  program: Program,
  goals: readonly Goal[] = [],
  { diagnostics, cliques }: Analysis,
): Diagnostic[] {
  const keyOf = ({ place }: Diagnostic): string =>
    `${place?.start} ${place?.end} ${place?.source.file}`;
  const taken = new Set(diagnostics.filter(({ place }) => place).map(keyOf));
  const cyclic = cliques.flatMap(({ predicates }) => predicates);
  return [
    undefinedOutputs(program),
    singletons(program),
    mixedArities(program),
    unneededRules(program, goals, cyclic),
  ].flatMap((found) => found.filter((each) => !taken.has(keyOf(each))).slice(0, MOST_FINDINGS));
}

function checkInDialect(
  program: Program,
  goals: readonly Goal[] | undefined,
  checking: Checking,
): Analysis {
  if (program.dialect === "datalog") return checkDatalog(program, goals, checking);
  if (program.dialect === "prolog") return checkProlog(program, goals, checking);

  const analysis = analyse(program, checking);
  if (!goals) return analysis;
  const asked = questionOf(program, goals, stable.definition).alternatives.map(build.constraint);
  const { diagnostics } = analyse(
    withStatements(program, [...packedOf(program).statements, ...asked]),
    checking,
  );
  return { ...analysis, diagnostics };
}

function checkDatalog(
  program: Program,
  goals: readonly Goal[] | undefined,
  checking: Checking,
): Analysis {
  const { contexts, diagnostics } = outlineContexts(program, goals, checking.options);
  const [outermost, ...inner] = contexts.map(({ premises, skeleton }) => {
    return { premises, strata: strata(skeleton), graph: dependencyGraph(skeleton) };
  });
  const isSafe = diagnostics.every(({ code }) => code !== "unsafe-variable");
  const semantics = semanticsFor(program, isSafe, checking);
  const classes = classify(contexts[0].skeleton);
  return {
    diagnostics: [...diagnostics, ...transactionErrors(program)],
    classes: {
      ...classes,
      definite: classes.definite && classify(normalProgram(program)).definite,
    },
    strata: outermost.strata,
    // The predicate that a negated goal gets may close a cycle that the user's rules lack.
    cliques: outermost.strata ? [] : xyCliques(normalProgram(program)),
    graph: outermost.graph,
    semantics,
    contexts: inner,
  };
}

function analyse(program: Program, checking: Checking): Analysis {
  const { options } = checking;
  const resolved = resolveConstants(program, options.constants);
  const unsafe = options.herbrand || hasComponents(resolved) ? [] : unsafeVariables(resolved);
  const semantics = semanticsFor(resolved, unsafe.length === 0, checking);
  return {
    diagnostics: [
      ...hierarchyErrors(resolved),
      ...unsafe,
      ...theoryErrors(resolved, options),
      ...undefinedPredicates(resolved),
    ],
    classes: classify(resolved),
    strata: strata(resolved),
    cliques: xyCliques(resolved),
    graph: dependencyGraph(resolved),
    semantics,
    contexts: [],
  };
}

function theoryErrors(program: Program, options: ToolkitOptions): Diagnostic[] {
  return errorsIn(() => {
    checkTheoryAtoms(packedOf(program).statements, withPlugins(options).propagators);
    return [];
  });
}

function semanticsFor(program: Program, isSafe: boolean, { options, meter }: Checking): string[] {
  const defined = new Registry(options.plugins).semantics.filter((each) => {
    meter.check();
    return (isSafe || each.definition.herbrand) && each.refusals(program).length === 0;
  });
  return defined.map(({ name }) => name);
}

/** Resolution asks for no safety, and runs what stands for no normal program. */
function checkProlog(
  program: Program,
  goals: readonly Goal[] | undefined,
  checking: Checking,
): Analysis {
  const isNormal = stable.refusals(program).length === 0;
  const analysis = analyse(
    isNormal ? normalProgram(program) : createProgram(callSkeleton(program), "prolog"),
    checking,
  );
  const isSafe = analysis.diagnostics.every(({ severity }) => severity !== "error");
  return {
    ...analysis,
    diagnostics: [
      ...analysis.diagnostics.filter(
        ({ severity, code }) => isNormal && severity !== "error" && code !== "undefined-predicate",
      ),
      ...resolutionWarnings(program, goals),
    ],
    semantics: [
      ...(isNormal && isSafe ? analysis.semantics : []),
      sldnf.name,
      constructive.name,
      ...(isTabled(program) ? [slg.name] : []),
    ],
  };
}

/** What stops resolution from loading a program is no error here, as it may have models. */
function resolutionWarnings(program: Program, goals: readonly Goal[] | undefined): Diagnostic[] {
  try {
    return callWarnings(program, goals);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return error.diagnostics.map((each) => ({ ...each, severity: "warning" }));
  }
}
