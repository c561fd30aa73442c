import type { Atom, Signature } from "./tree.js";

export function signatureOf({ name, args, negated }: Atom): Signature {
  return { name, arity: args.length, negated };
}

/** `p/2` or `-p/2`. It also serves as the predicate's key in a map. */
export function signatureText({ name, arity, negated }: Signature): string {
  // Prolog's atom '-p' is not the negation of p.
  const spelling = name.startsWith("-") || name.startsWith("(") ? `(${name})` : name;
  return `${negated ? "-" : ""}${spelling}/${arity}`;
}

export function predicateOf(atom: Atom): string {
  return signatureText(signatureOf(atom));
}
