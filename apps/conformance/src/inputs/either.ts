import type { Inputs } from "@nonmono/testkit";
import fc from "fast-check";

/** Half of the inputs come from a subclass, on which a claim says more. */
export function either<Input>(general: Inputs<Input>, special: Inputs<Input>): Inputs<Input> {
  return {
    ...general,
    arbitrary: fc.oneof(general.arbitrary, special.arbitrary),
    within: (features) =>
      either(general.within?.(features) ?? general, special.within?.(features) ?? special),
  };
}
