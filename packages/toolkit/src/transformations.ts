/** The transformations by name. */
import { abductiveToNormal } from "@nonmono/abduction";
import { clarkCompletion, type Formula, printFormula, weakCompletion } from "@nonmono/completion";
import type { Limit, Options, Query } from "@nonmono/core";
import { defaultTheory, orderedToNormal, orderedVersion, printDefault } from "@nonmono/defaults";
import {
  classify,
  type Diagnostic,
  type Goal,
  type Program,
  parseGoal,
  printProgram,
} from "@nonmono/syntax";
import { programError, resolveConstants } from "@nonmono/syntax/internal";
import {
  closedWorld,
  exceptionsToDif,
  hypotheticalToProlog,
  magicSets,
  positiveForm,
  shift,
} from "@nonmono/transform";
import { transactionsToXy, type UpdateOptions } from "@nonmono/updates";
import { residualProgram } from "@nonmono/well-founded";
import { unknownName } from "./registry.js";
import { tCompleted } from "./t-completion.js";

export interface Transformed {
  /** The program, or the formulas, one a line. */
  readonly text: string;
  /** Absent where the result is formulas. */
  readonly program?: Program;
  /** The limit at which it ended with a partial result, if it did. */
  readonly stopped?: Limit;
  readonly diagnostics: readonly Diagnostic[];
}

export interface TransformOptions extends Options, UpdateOptions {
  /** For the transformations that specialise a program for a goal. */
  readonly goal?: Query;
  /** For `t-completion`: puts the steps before the program, as comments. */
  readonly trace?: boolean;
}

interface Transformation {
  readonly name: string;
  readonly summary: string;
  apply(program: Program, options: TransformOptions): Transformed;
}

function goalOf(program: Program, { goal }: TransformOptions): readonly Goal[] | undefined {
  return typeof goal === "string" ? parseGoal(goal, program) : goal;
}

function neededGoal(program: Program, options: TransformOptions): readonly Goal[] {
  const goals = goalOf(program, options);
  if (goals) return goals;
  throw programError("usage", "this transformation needs a goal", undefined, "give one with -q");
}

function printed(program: Program, diagnostics: readonly Diagnostic[] = []): Transformed {
  return { text: printProgram(program), program, diagnostics };
}

function listed(formulas: readonly Formula[], { dialect }: Program): Transformed {
  const lines = formulas.map((formula) => `${printFormula(formula, dialect)}\n`);
  return { text: lines.join(""), diagnostics: [] };
}

const HEAD_CYCLE: Diagnostic = {
  severity: "warning",
  code: "head-cycle",
  message: "the program may have a head cycle, and then the shifted one has fewer answer sets",
};

export const transformations: readonly Transformation[] = [
  {
    name: "positive-form",
    summary: "replaces each -p by a new predicate",
    apply: (program) => printed(positiveForm(program)),
  },
  {
    name: "closed-world",
    summary: "adds -p(X) :- not p(X) for each predicate",
    apply: (program) => printed(closedWorld(program)),
  },
  {
    name: "shift",
    summary: "moves the other atoms of a disjunction into the body",
    apply: (program) =>
      printed(shift(program), classify(program).headCycleFree ? [] : [HEAD_CYCLE]),
  },
  {
    name: "residual",
    summary: "the ground rules that the well-founded model leaves open",
    apply: (program, options) => printed(residualProgram(program, options)),
  },
  {
    name: "magic",
    summary: "derives only what a goal (-q) calls for",
    apply: (program, options) => printed(magicSets(program, neededGoal(program, options))),
  },
  {
    name: "transactions-to-xy",
    summary: "compiles transactions to rules with stages",
    apply: (program, options) =>
      printed(transactionsToXy(program, goalOf(program, options), options)),
  },
  {
    name: "t-completion",
    summary: "replaces negation by dual predicates and disequations",
    apply: tCompleted,
  },
  {
    name: "ordered-version",
    summary: "a normal program as an ordered one, below the closed world",
    apply: (program, options) => printed(orderedVersion(program, options)),
  },
  {
    name: "ordered-to-normal",
    summary: "the program of a component (--component), with 'not' in place of the order",
    apply: (program, options) => printed(orderedToNormal(program, options)),
  },
  {
    name: "exceptions-to-dif",
    summary: "specialises datalog for the exceptions of a goal (-q), as Prolog with dif",
    apply: (program, options) => printed(exceptionsToDif(program, neededGoal(program, options))),
  },
  {
    name: "hypothetical-to-prolog",
    summary: "replaces 'Clause => Goal' by an argument for the context",
    apply: (program, options) => printed(hypotheticalToProlog(program, goalOf(program, options))),
  },
  {
    name: "abductive-to-normal",
    summary: "replaces each abducible a by the negation of a', and constraints by rules",
    apply: (program, options) => printed(abductiveToNormal(program, options)),
  },
  {
    name: "completion",
    summary: "Clark's completion, as formulas",
    apply: (program) => listed(clarkCompletion(program), program),
  },
  {
    name: "weak-completion",
    summary: "the rules and their failure axioms, as formulas",
    apply: (program) => listed(weakCompletion(program), program),
  },
  {
    name: "default-theory",
    summary: "the rules as defaults of Reiter's logic",
    apply(program, options) {
      const defaults = defaultTheory(program, options);
      const text = defaults.map((each) => `${printDefault(each, program.dialect)}\n`).join("");
      return { text, diagnostics: [] };
    },
  },
];

export function transform(
  name: string,
  program: Program,
  options: TransformOptions = {},
): Transformed {
  const transformation = transformations.find((each) => each.name === name);
  if (!transformation)
    throw unknownName(
      "transformation",
      name,
      transformations.map((each) => each.name),
    );
  const isOverridden = Object.keys(options.constants ?? {}).length > 0;
  return transformation.apply(
    isOverridden ? resolveConstants(program, options.constants) : program,
    options,
  );
}
