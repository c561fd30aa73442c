import type { Diagnostic, Place, Program, Signature, Statement } from "@nonmono/syntax";
import {
  definedAtoms,
  goalAsTerm,
  packedOf,
  placeOfFact,
  readAtoms,
  signatureOf,
  signatureText,
  subterms,
} from "@nonmono/syntax/internal";

interface Use {
  readonly signature: Signature;
  readonly place: Place | undefined;
  count: number;
}

/** The names that have two arities, each at the first use of the rarer. */
export function mixedArities(program: Program): Diagnostic[] {
  const { statements, tables } = packedOf(program);
  const uses = new Map<string, Map<number, Use>>();
  const note = (signature: Signature, place: Place | undefined, count: number): void => {
    const byArity = uses.get(signature.name) ?? new Map<number, Use>();
    const use = byArity.get(signature.arity) ?? { signature, place, count: 0 };
    use.count += count;
    uses.set(signature.name, byArity.set(signature.arity, use));
  };
  /** Named with its arity, as in `#show p/1`. That shows that it is meant. */
  const announced = new Set<string>();
  /** In Prolog, `p/2` often hands its work to `p/3`. */
  const wrappers = new Set<string>();
  const isProlog = program.dialect === "prolog";

  // The rows of `withFacts` have warnings of their own.
  for (const table of tables.filter(({ isGiven }) => !isGiven))
    note(table.signature, placeOfFact(table, 0), table.count);
  for (const statement of statements) {
    if ("signature" in statement && statement.signature)
      announced.add(signatureText(statement.signature));
    const heads = definedAtoms(statement).filter(({ theory }) => !theory);
    const read = readAtoms(statement).map(({ atom }) => atom);
    // A call in Prolog may be one of the system's, and an undefined one has a warning of its own.
    for (const atom of isProlog ? heads : [...heads, ...read])
      note(signatureOf(atom), atom.place ?? statement.place, 1);
    for (const { name, args } of isProlog ? heads : []) {
      if (callsOther(statement, name, args.length)) wrappers.add(name);
    }
  }

  return [...uses].flatMap(([name, byArity]): Diagnostic[] => {
    if (byArity.size === 1 || wrappers.has(name)) return [];
    const [usual, ...others] = [...byArity.values()].sort((a, b) => weightOf(b) - weightOf(a));
    const odd = others.find(({ signature }) => !announced.has(signatureText(signature)));
    if (!odd) return [];
    const [rare, common] = [odd, usual].map(({ signature }) => signatureText(signature));
    const silence =
      program.dialect === "asp" ? `, or write '#defined ${rare}.' if both are intended` : "";
    return [
      {
        severity: "warning",
        code: "mixed-arity",
        message: `${name} is used with two arities: ${rare} here, and ${common} elsewhere`,
        place: odd.place,
        hint: `give one of them another name${silence}`,
      },
    ];
  });

  function weightOf({ signature, count }: Use): number {
    return announced.has(signatureText(signature)) ? Number.MAX_SAFE_INTEGER : count;
  }
}

function callsOther(statement: Statement, name: string, arity: number): boolean {
  const body = "body" in statement ? statement.body : [];
  return subterms(body.map(goalAsTerm)).some(
    (term) => term.kind === "function" && term.name === name && term.args.length !== arity,
  );
}
