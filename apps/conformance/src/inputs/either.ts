import type { Inputs } from "@nonmono/testkit";
import fc from "fast-check";

/** A share of the inputs comes from a subclass, on which a claim says more or is harder to meet. */
export function either<Input>(
  general: Inputs<Input>,
  special: Inputs<Input>,
  share: number,
): Inputs<Input> {
  const weight = Math.round(100 * share);
  return {
    ...general,
    arbitrary: fc.oneof(
      { arbitrary: general.arbitrary, weight: 100 - weight },
      { arbitrary: special.arbitrary, weight },
    ),
    within: (features) =>
      either(general.within?.(features) ?? general, special.within?.(features) ?? special, share),
  };
}
