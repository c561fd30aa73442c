/** The deepest nesting of a term, a goal or a formula that a parser takes. */
export const MOST_NESTING = 100_000;

/** A parser gives up after this many errors, since the rest are likely of one cause. */
export const MOST_ERRORS = 20;

/** A term that shares its parts may have exponentially many once it is spelt out. */
export const MOST_SUBTERMS = 10_000_000;

export function tooManySubterms(): RangeError {
  return new RangeError(`allocation failed: a term has more than ${MOST_SUBTERMS} subterms`);
}
