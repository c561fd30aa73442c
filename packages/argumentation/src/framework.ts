import { badArgument } from "@nonmono/syntax/internal";

/** The three kinds of framework. Each is plain data, and is checked when a question is asked. */
export type Framework = AbstractFramework | AssumptionFramework | ConstrainedFramework;

/** Dung, On the Acceptability of Arguments. Its extensions are sets of arguments. */
export interface AbstractFramework {
  readonly kind: "abstract";
  readonly arguments: readonly string[];
  readonly attacks: readonly (readonly [attacker: string, target: string])[];
}

/** A fact has an empty body. */
export interface InferenceRule {
  readonly head: string;
  readonly body: readonly string[];
}

/**
 * Bondarenko, Dung, Kowalski and Toni's framework. Its extensions are sets of assumptions. It must
 * be flat: no assumption heads a rule.
 */
export interface AssumptionFramework {
  readonly kind: "assumption-based";
  readonly rules: readonly InferenceRule[];
  readonly assumptions: readonly string[];
  /** An assumption may have any number of contraries. */
  readonly contraries: readonly (readonly [assumption: string, contrary: string])[];
  /** Further sentences that a question may name, though nothing above mentions them. */
  readonly sentences?: readonly string[];
}

/** Toni, A Semantics for the Kakas-Mancarella Procedure, section 3. It need not be flat. */
export interface ConstrainedFramework {
  readonly kind: "constrained";
  readonly rules: readonly InferenceRule[];
  readonly assumptions: readonly string[];
  readonly constraints: readonly Denial[];
}

/** Not all of these sentences hold. Whoever derives a retractible one is open to attack. */
export interface Denial {
  readonly retractible: readonly string[];
  readonly others: readonly string[];
}

/** The names of the semantics of frameworks. */
export const extensionSemantics = [
  "grounded",
  "admissible",
  "complete",
  "preferred",
  "stable",
  "semi-stable",
  "stage",
  "ideal",
] as const;

/** A criterion for the sets that can be accepted together. */
export type ExtensionSemantics = (typeof extensionSemantics)[number];

/** Arguments or assumptions, in the order in which the framework declares them. */
export type Extension = readonly string[];

export function checkFramework(given: Framework): void {
  if (["abstract", "assumption-based", "constrained"].includes(given?.kind)) return;
  const hint =
    'make one with parseFramework(text), or write { kind: "abstract", arguments, attacks }';
  throw badArgument("the framework", "a Framework", given, hint);
}
