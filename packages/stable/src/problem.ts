import type { Encoding, Witnesses } from "@nonmono/completion/internal";
import type { Literal } from "@nonmono/sat";
import type { Theories } from "./theories/theories.js";

/** A solver whose models are the stable models under the caller's assumptions. It serves one search. */
export interface Problem {
  readonly encoding: Encoding;
  /** True for as long as the search lasts. What only this search may learn must depend on it. */
  readonly guard: Literal;
  readonly theories?: Theories;
  /** Some of its models, optimal or not. */
  readonly witnesses?: Witnesses;
}
