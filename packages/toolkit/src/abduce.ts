import {
  type Abducer,
  type AbductionOptions,
  type Explanation,
  eshghiKowalski,
  generalisedStable,
  kakasMancarella,
} from "@nonmono/abduction";
import type { Query, Results } from "@nonmono/core";
import type { Program } from "@nonmono/syntax";
import { unknownName, withPlugins } from "./registry.js";
import type { ToolkitOptions } from "./solve.js";

/** The options of `abduce`. */
export interface AbduceOptions extends ToolkitOptions, AbductionOptions {
  /** `models`, which is the default, `kakas-mancarella` or `eshghi-kowalski`. */
  readonly procedure?: string;
}

const ABDUCERS: readonly Abducer[] = [generalisedStable, kakasMancarella, eshghiKowalski];

/** What to assume, and in datalog what to withdraw, so that a goal holds. */
export function abduce(
  program: Program,
  goal: Query,
  options: AbduceOptions = {},
): Results<Explanation> {
  const { procedure = generalisedStable.name } = withPlugins(options);
  const abducer = ABDUCERS.find(({ name }) => name === procedure);
  if (abducer) return abducer.explanations(program, goal, withPlugins(options));
  const names = ABDUCERS.map(({ name }) => name);
  throw unknownName("procedure", String(procedure), names);
}
