/** The present facts of a database, as trees. */

import { Trees } from "@nonmono/fixpoint/internal";
import type { Base } from "@nonmono/hypothetical/internal";
import { factOf } from "@nonmono/rules/internal";
import type { Atom, Program } from "@nonmono/syntax";
import {
  type Cell,
  type FactTable,
  fromPacked,
  packedOf,
  signatureOf,
} from "@nonmono/syntax/internal";

export function presentFacts({ facts, store }: Base): FactTable[] {
  const trees = new Trees(store);
  return [...facts].flatMap(([{ signature }, { rows, deleted }]) => {
    const { size, cells: terms } = rows.relation;
    const cells: Cell[] = [];
    for (let row = 0; row < size; row++) {
      if (deleted.has(row)) continue;
      for (let at = row * signature.arity; at < (row + 1) * signature.arity; at++) {
        const term = trees.of(terms[at]);
        cells.push(term.kind === "integer" && typeof term.value === "number" ? term.value : term);
      }
    }
    return size > deleted.size ? [{ signature, count: size - deleted.size, cells }] : [];
  });
}

/** The program with these facts in place of its own. */
export function withFactsReplaced(program: Program, tables: readonly FactTable[]): Program {
  const statements = packedOf(program).statements.filter((each) => !factOf(each));
  return fromPacked({ statements, tables }, program.dialect);
}

export function asTables(atoms: readonly Atom[]): FactTable[] {
  return atoms.map((atom) => ({ signature: signatureOf(atom), count: 1, cells: atom.args }));
}
