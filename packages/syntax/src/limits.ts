import { type ProgramError, programError } from "./diagnostic.js";
import type { Place } from "./source.js";

/** The deepest nesting of a term, a goal or a formula that a parser takes. */
export const MOST_NESTING = 100_000;

/** A parser gives up after this many errors, since the rest are likely of one cause. */
export const MOST_ERRORS = 20;

/** A term that shares its parts may have exponentially many once it is spelt out. */
export const MOST_SUBTERMS = 10_000_000;

export function tooManySubterms(): RangeError {
  return new RangeError(`allocation failed: a term has more than ${MOST_SUBTERMS} subterms`);
}

/** Each goal of a nest may take the variables of all around it, which is quadratic in its depth. */
export const MOST_PASSED = 2_000_000;

export function tooManyPassed(place: Place | undefined): ProgramError {
  const message = `the nested goals of this rule pass more than ${MOST_PASSED} variables to each other`;
  return programError("too-large", message, place, "gather the values in a term or a relation");
}
