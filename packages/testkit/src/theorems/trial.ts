/** One check of one input. */
import { type Budget, LimitError, type Options, type Results, type Semantics } from "@nonmono/core";
import type { Program } from "@nonmono/syntax";
import { Dice } from "../dice.js";
import type { PlainModel, Theorem, Trial } from "./theorem.js";

/** Counted in steps, so that the same runs stop on every machine. */
export const DEFAULT_BUDGET: Budget = { steps: 2_000_000, atoms: 100_000 };

export interface Setting {
  readonly budget?: Budget;
  /** Found by name, and in place of any other semantics with that name. */
  readonly engines?: readonly Semantics[];
}

/** How an engine that runs outside this process can let a check down. */
export type Mishap = "crash" | "hang" | "unreadable";

export class EngineError extends Error {
  override readonly name: string = "EngineError";
  readonly reason: Mishap | "declined";

  constructor(reason: Mishap | "declined", message: string) {
    super(message);
    this.reason = reason;
  }
}

export interface Fault {
  readonly reason: "refuted" | Mishap;
  readonly message: string;
  /** What each side of the claim came to. */
  readonly sides: Readonly<Record<string, string>>;
}

export type Finding =
  | { readonly kind: "held"; readonly covered: ReadonlySet<string> }
  | { readonly kind: "stopped" | "declined" }
  | { readonly kind: "fault"; readonly fault: Fault };

export async function judge<Input>(
  theorem: Theorem<Input>,
  input: Input,
  seed: number,
  { budget = DEFAULT_BUDGET, engines = [] }: Setting,
): Promise<Finding> {
  const covered = new Set<string>();
  const trial: Trial = {
    budget,
    dice: new Dice(seed),
    cover: (kind, isMet = true) => void (isMet && covered.add(kind)),
    models: (semantics, program, options) =>
      plainModels(resolve(semantics, engines), program, { budget, ...options }),
  };
  try {
    if ((await theorem.check(input, trial)) !== false) return { kind: "held", covered };
    return {
      kind: "fault",
      fault: { reason: "refuted", message: "the check returned false", sides: {} },
    };
  } catch (error) {
    return findingOf(error);
  }
}

// A plug-in may bring its own copy of these classes, so errors are told apart by name.
export function isLimit(error: unknown): boolean {
  return error instanceof Error && error.name === "LimitError";
}

function findingOf(error: unknown): Finding {
  if (isLimit(error)) return { kind: "stopped" };
  if (error instanceof EngineError) {
    const { reason, message } = error;
    if (reason === "declined") return { kind: reason };
    return { kind: "fault", fault: { reason, message, sides: {} } };
  }
  if (error instanceof Error && ["Refutation", "AssertionError"].includes(error.name)) {
    const sides =
      "sides" in error && error.sides instanceof Object ? Object.entries(error.sides) : [];
    const fault: Fault = {
      reason: "refuted",
      message: error.message,
      sides: Object.fromEntries(sides),
    };
    return { kind: "fault", fault };
  }
  return { kind: "fault", fault: { reason: "crash", message: String(error), sides: {} } };
}

function resolve(wanted: string | Semantics, engines: readonly Semantics[]): Semantics {
  const name = typeof wanted === "string" ? wanted : wanted.name;
  const engine = engines.find((each) => each.name === name) ?? wanted;
  if (typeof engine !== "string") return engine;
  throw new TypeError(
    `no engine is named ${name}: pass the semantics itself, or list it in engines`,
  );
}

function plainModels(semantics: Semantics, program: Program, options: Options): PlainModel[] {
  const found = semantics.models(program, options);
  const models = completed(found).map((model): PlainModel => {
    const shown = model.toJSON();
    return { true: shown.true.toSorted(), undefined: shown.undefined.toSorted() };
  });
  if (found.outcome.contradictory) models.push({ true: [], undefined: [], contradictory: true });
  return models;
}

/** All the results. Where a limit cuts them short, this throws and the run is undecided. */
export function completed<Item>(results: Results<Item>): Item[] {
  const items = [...results];
  const { stopped } = results.outcome;
  if (stopped) throw new LimitError(stopped);
  return items;
}
