import { createProgram, type Program, parse, printProgram } from "@nonmono/syntax";
import { type Dice, drawn } from "../dice.js";
import type { Feature, Inputs } from "../theorems/theorem.js";
import { programsUpTo } from "./enumeration.js";
import { kindsOf } from "./kinds.js";
import { lift } from "./lifting.js";
import { smallerPrograms } from "./shrink.js";
import { CHOOSING, DISJUNCTIVE, LOOPING, type ProgramClass, Skeleton } from "./skeleton.js";

/** The options of `programs`. */
export interface ProgramOptions {
  /** The default is `normal`. The rules without the constraints are in the class. */
  readonly class?: ProgramClass;
  /** Whether some programs have constraints. The default is false. */
  readonly constraints?: boolean;
  /** Whether most programs have classical negation. The default is false. */
  readonly classicalNegation?: boolean;
  /** With classical negation, whether many derive both `p` and `-p`. The default is false. */
  readonly contradictions?: boolean;
  /** Whether some programs have variables, over up to three constants. The default is true. */
  readonly variables?: boolean;
  /** The most predicates in a ground program; one with variables has fewer. The default is 9. */
  readonly size?: number;
}

/** Safe programs of a class, without function symbols, in the asp dialect. */
export function programs(given: ProgramOptions = {}): Inputs<Program> {
  const options: Required<ProgramOptions> = {
    class: given.class ?? "normal",
    constraints: given.constraints ?? false,
    classicalNegation: given.classicalNegation ?? false,
    contradictions: given.contradictions ?? false,
    variables: given.variables ?? true,
    size: given.size ?? 9,
  };
  const classes = [...CHOOSING, ...LOOPING, "acyclic"];
  if (!classes.includes(options.class)) {
    throw new TypeError(
      `${options.class} is none of the classes ${[...new Set(classes)].join(", ")}`,
    );
  }
  return {
    ...AS_TEXT,
    arbitrary: drawn((dice) => drawProgram(options, dice), smallerPrograms),
    kinds: kindsOf,
    covers: promisedKinds(options),
    upTo: (size) => programsUpTo(size, options),
    within: (features) => programs(narrowed(options, features)),
  };
}

export const AS_TEXT: Pick<Inputs<Program>, "print" | "parse"> = {
  print: (program) => printProgram(program).trimEnd(),
  parse: (text) => parse(text),
};

function drawProgram(options: Required<ProgramOptions>, dice: Dice): Program {
  const variables = options.variables && dice.chance(0.4);
  const most = variables ? Math.min(options.size, 6) : options.size;
  const letters = dice.integer(Math.min(most, Math.max(4, Math.ceil(most / 2))), most);
  const skeleton = new Skeleton(dice, options.class, letters);

  const rules = skeleton.rules();
  const isConstrained =
    options.constraints && dice.chance(CHOOSING.includes(options.class) ? 0.55 : 0.9);
  const constraints = isConstrained
    ? dice.some(1, Math.ceil(letters / 5), () => skeleton.constraint())
    : [];

  // One more letter, which nothing reads, stands twice in a head, as in `p(X) | p(Y)`.
  if (DISJUNCTIVE.includes(options.class) && dice.chance(0.3)) {
    rules.push({ head: [letters, letters], positive: [], negative: dice.some(0, 1, () => 0) });
  }

  const order = dice.shuffle([...Array(letters).keys()]);
  const pairs = options.classicalNegation ? dice.pick([0, 1, 1, 2]) : 0;
  const complements = [order.slice(0, 2), order.slice(2, 4)]
    .slice(0, pairs)
    .filter(({ length }) => length === 2);
  const clash =
    options.contradictions && complements[0] && dice.chance(0.4)
      ? skeleton.clash(complements[0])
      : [];

  return createProgram(
    lift(
      [...rules, ...clash, ...constraints],
      { letters: letters + 1, variables, complements },
      dice,
    ),
  );
}

/** The kinds that the class allows. The smallest programs have no room for them. */
function promisedKinds(options: Required<ProgramOptions>): string[] {
  const canChoose = CHOOSING.includes(options.class);
  const isNormal = !DISJUNCTIVE.includes(options.class);
  const applies: Record<string, boolean> = {
    "no-model": (canChoose && isNormal) || options.constraints,
    "two-models": canChoose,
    "three-models": canChoose,
    "undefined-atoms": canChoose && isNormal,
    "positive-loop": LOOPING.includes(options.class),
    "head-cycle": options.class === "disjunctive",
    "biting-constraint": options.constraints,
    variables: options.variables,
  };
  return options.size < 9 ? [] : Object.keys(applies).filter((kind) => applies[kind]);
}

/** Each class here has a subclass for an engine that reads less, and a claim holds there too. */
function narrowed(options: Required<ProgramOptions>, features: readonly Feature[]): ProgramOptions {
  let programClass = options.class;
  if (!features.includes("disjunction") && DISJUNCTIVE.includes(programClass))
    programClass = "normal";
  return {
    ...options,
    class: programClass,
    constraints: options.constraints && features.includes("constraint"),
    classicalNegation: options.classicalNegation && features.includes("classical-negation"),
    variables: options.variables && features.includes("variables"),
  };
}
