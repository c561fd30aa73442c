import type { Options } from "@nonmono/core";

/** Ground atoms as text, each with the value that it must have. */
export type Assumptions = Readonly<Record<string, boolean>>;

/** The options of `stable`, of `answerSet` and of a session's searches. */
export interface StableOptions extends Options {
  /** Keeps the models that agree. An atom that was never grounded is false. */
  readonly assume?: Assumptions;
  /** `false` sets the objective aside, so that all models count and none has a cost. */
  readonly optimise?: boolean;
  /** Under an objective, gives each better model as it is found, and ends after an optimal one. */
  readonly improving?: boolean;
  /** Keeps the models whose shown atoms are minimal as sets. An objective applies first. */
  readonly minimal?: boolean;
  /** Minimises a variable of a theory, after any objective. Its value is the last entry of the cost. */
  readonly minimiseVariable?: string;
}
