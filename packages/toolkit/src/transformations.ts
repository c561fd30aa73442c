/** The transformations by name. */

import { abductiveToNormal } from "@nonmono/abduction";
import { clarkCompletion, type Formula, printFormula, weakCompletion } from "@nonmono/completion";
import type { Limit, Options, Query, Task } from "@nonmono/core";
import { checkOptions, finish, finishAsync, unknownOptions } from "@nonmono/core/internal";
import { defaultTheory, orderedVersion, printDefault } from "@nonmono/defaults";
import { reduceToNormal } from "@nonmono/defaults/internal";
import { classify, type Diagnostic, type Program, printProgram } from "@nonmono/syntax";
import { checkProgram, programError, resolveConstants } from "@nonmono/syntax/internal";
import {
  closedWorld,
  exceptionsToDif,
  hypotheticalToProlog,
  magicSets,
  positiveForm,
  shift,
} from "@nonmono/transform";
import { transactionsToXy, type UpdateOptions } from "@nonmono/updates";
import { findResidual, printGround } from "@nonmono/well-founded/internal";
import { unknownName } from "./registry.js";
import { tCompleted } from "./t-completion.js";

/** What `transform` gives. */
export interface Transformed {
  /** The program, or the formulas, one a line. */
  readonly text: string;
  /** Absent where the result is formulas. */
  readonly program?: Program;
  /** The limit at which it ended with a partial result, if it did. */
  readonly stopped?: Limit;
  readonly diagnostics: readonly Diagnostic[];
}

/** The options of `transform`. Each transformation reads those that apply to it. */
export interface TransformOptions extends Options, UpdateOptions {
  /** For the transformations that specialise a program for a goal. */
  readonly goal?: Query;
  /** For `t-completion`: puts the steps before the program, as comments. */
  readonly trace?: boolean;
}

/** What a transformation is called, and what it does. */
export interface Transformation {
  readonly name: string;
  readonly summary: string;
}

interface Applicable extends Transformation {
  /** A task where it grounds or searches, and so may run long. */
  apply(program: Program, options: TransformOptions): Transformed | Task<Transformed>;
}

function neededGoal({ goal }: TransformOptions): Query {
  if (goal !== undefined) return goal;
  throw programError(
    "usage",
    "this transformation needs a goal",
    undefined,
    "give one with the option 'goal'",
  );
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

const transformations: readonly Applicable[] = [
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
    *apply(program, options) {
      const { value, diagnostics } = yield* findResidual(program, options);
      return { text: printGround(value), program: value, diagnostics };
    },
  },
  {
    name: "magic",
    summary: "derives only what a goal calls for",
    apply: (program, options) => printed(magicSets(program, neededGoal(options))),
  },
  {
    name: "transactions-to-xy",
    summary: "compiles transactions to rules with stages",
    apply: (program, options) => printed(transactionsToXy(program, options.goal, options)),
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
    summary: "the program of a component, with 'not' in place of the order",
    *apply(program, options) {
      return printed(yield* reduceToNormal(program, options));
    },
  },
  {
    name: "exceptions-to-dif",
    summary: "specialises datalog for the exceptions of a goal, as Prolog with dif",
    apply: (program, options) => printed(exceptionsToDif(program, neededGoal(options))),
  },
  {
    name: "hypothetical-to-prolog",
    summary: "replaces 'Clause => Goal' by an argument for the context",
    apply: (program, options) => printed(hypotheticalToProlog(program, options.goal)),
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

/** What `transform` takes by name. */
export const builtInTransformations: readonly Transformation[] = transformations;

/** Applies one of `builtInTransformations`. Throws a `ProgramError` where it does not apply. */
export function transform(
  program: Program,
  name: string,
  options: TransformOptions = {},
): Transformed {
  return finish(transforming(program, name, options));
}

/** As `transform`, and the event loop turns meanwhile. */
export function transformAsync(
  program: Program,
  name: string,
  options: TransformOptions = {},
): Promise<Transformed> {
  return finishAsync(transforming(program, name, options));
}

function* transforming(
  program: Program,
  name: string,
  options: TransformOptions,
): Task<Transformed> {
  checkProgram(program);
  checkOptions(options);
  const transformation = transformations.find((each) => each.name === name);
  if (!transformation) {
    const names = transformations.map((each) => each.name);
    throw unknownName("transformation", String(name), names);
  }

  const isOverridden = Object.keys(options.constants ?? {}).length > 0;
  const resolved = isOverridden ? resolveConstants(program, options.constants) : program;
  const applied = transformation.apply(resolved, options);
  const transformed = "text" in applied ? applied : yield* applied;
  const found = transformed.diagnostics.filter(({ code }) => code !== "unknown-option");
  return { ...transformed, diagnostics: [...unknownOptions(options), ...found] };
}
