/** The deepest nesting of a term that a parser takes. */
export const MOST_NESTING = 100_000;

/** A parser gives up after this many errors, since the rest are likely of one cause. */
export const MOST_ERRORS = 20;
