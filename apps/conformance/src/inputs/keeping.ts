import type { Feature, Inputs } from "@nonmono/testkit";

/**
 * For a claim that says nothing without a feature. The inputs keep it for any outside engine, which
 * then gets the programs that are rid of it, and declines the others.
 */
export function keeping<Input>(feature: Feature, given: Inputs<Input>): Inputs<Input> {
  return { ...given, within: (features) => given.within?.([...features, feature]) };
}
