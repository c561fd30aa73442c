/** Twice a variable's number, plus one if it is negated. */
export type Literal = number;

/** The literal that is true in every model. Variable 0 is set aside for it. */
export const ALWAYS: Literal = 0;

/** The literal that is false in every model. */
export const NEVER: Literal = 1;

/** The literal that is true exactly where this one is false. */
export function negate(literal: Literal): Literal {
  return literal ^ 1;
}
