import { dependencyGraph, type Program, type Statement } from "@nonmono/syntax";
import { packedOf, rewriteStatement, termsOf, variablesIn } from "@nonmono/syntax/internal";

/** Gives out names that nothing else has, so that a transformation never captures a user's. */
export class FreshNames {
  readonly #taken: Set<string>;
  /** By the wished name. No lower number is free. */
  readonly #nextNumbers = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  static forPredicates(program: Program): FreshNames {
    const declared = packedOf(program).statements.flatMap((statement) => {
      if ("atom" in statement) return statement.atom.name;
      return "signature" in statement && statement.signature ? statement.signature.name : [];
    });
    return new FreshNames([
      ...dependencyGraph(program).predicates.map(({ name }) => name),
      ...declared,
    ]);
  }

  static forVariables(statement: Statement): FreshNames {
    return new FreshNames(
      variablesIn(termsOf(statement, rewriteStatement)).map(({ name }) => name),
    );
  }

  /** The wished name, with a number where that is taken. */
  take(wished: string): string {
    let name = wished;
    let number = this.#nextNumbers.get(wished) ?? 2;
    while (this.#taken.has(name)) name = `${wished}${number++}`;
    this.#nextNumbers.set(wished, number);
    this.#taken.add(name);
    return name;
  }
}
