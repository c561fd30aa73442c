/** Ground theory atoms in aspif, and as the syntax that reads back to them. */
import {
  type Atom,
  build,
  parseTerm,
  printTerm,
  type Statement,
  type Term,
  type TheoryAtomDefinition,
  type TheoryOperator,
} from "@nonmono/syntax";
import { foldTerm, isOperator, subterms } from "@nonmono/syntax/internal";
import type { NumberedTheoryAtom } from "../ground-program.js";
import type { StatementMaker } from "./statements.js";

/** The number that follows the 9 of a line. */
export const THEORY_LINE = {
  number: 0,
  symbol: 1,
  compound: 2,
  element: 4,
  atom: 5,
  guarded: 6,
} as const;

/** The names of the terms that aspif numbers -1, -2 and -3. */
export const BRACKETS: readonly string[] = ["", "{}", "[]"];

export function theoryAtomNode(
  { name, args, elements, guard }: NumberedTheoryAtom,
  maker: StatementMaker,
): Atom {
  const conditioned = elements.map(({ terms, condition }) => ({
    terms,
    condition: maker.literals(condition),
  }));
  // The arguments of the name are plain terms, in which a minus is arithmetic.
  const theory = {
    args: args.map((arg) => parseTerm(printTerm(arg))),
    elements: conditioned,
    ...(guard && { guard }),
  };
  return { ...build.atom(`&${name}`), theory };
}

/** A ground term has all its brackets, so any priorities will do. */
export function definitionOf(atoms: readonly NumberedTheoryAtom[]): Statement[] {
  const operators = new Map<string, TheoryOperator>();
  const definitions = new Map<string, TheoryAtomDefinition>();
  for (const { name, args, elements, guard, occurrence } of atoms) {
    for (const term of subterms([
      ...elements.flatMap(({ terms }) => terms),
      ...(guard ? [guard.term] : []),
    ])) {
      if (term.kind !== "function" || !isOperator(term.name)) continue;
      const type = term.args.length === 1 ? "unary" : "left";
      operators.set(`${term.name} ${type}`, { name: term.name, priority: 0, type });
    }
    const key = `${name}/${args.length}`;
    const guards = new Set([
      ...(definitions.get(key)?.guard?.operators ?? []),
      ...(guard ? [guard.operator] : []),
    ]);
    definitions.set(key, {
      name,
      arity: args.length,
      term: "term",
      ...(guards.size > 0 && { guard: { operators: [...guards], term: "term" } }),
      occurrence: occurrence === "directive" ? occurrence : "any",
    });
  }
  const terms = [{ name: "term", operators: [...operators.values()] }];
  return atoms.length === 0
    ? []
    : [{ kind: "theory", name: "ground", terms, atoms: [...definitions.values()] }];
}

/** The lines for the atoms, without their leading 9. Each term and element comes before its use. */
export function theoryLines(
  atoms: readonly NumberedTheoryAtom[],
  narrow: (value: number) => number,
): string[] {
  const lines: string[] = [];
  const counted = (numbers: readonly number[]): string => [numbers.length, ...numbers].join(" ");
  const numberer = (): ((kind: number, fields: string) => number) => {
    const numbers = new Map<string, number>();
    return (kind, fields) => {
      const key = `${kind} ${fields}`;
      const number = numbers.get(key) ?? numbers.size;
      if (number === numbers.size) lines.push(`${kind} ${number} ${fields}`);
      numbers.set(key, number);
      return number;
    };
  };
  const [addTerm, addElement] = [numberer(), numberer()];
  const symbol = (text: string): number =>
    addTerm(THEORY_LINE.symbol, `${new TextEncoder().encode(text).length} ${text}`);
  const numberOf = (root: Term): number =>
    foldTerm<number>(root, (term, args) => {
      if (term.kind === "integer")
        return addTerm(THEORY_LINE.number, `${narrow(Number(term.value))}`);
      if (term.kind !== "function") return symbol(printTerm(term));
      const bracket = BRACKETS.indexOf(term.name);
      if (bracket < 0 && args.length === 0) return symbol(term.name);
      return addTerm(
        THEORY_LINE.compound,
        `${bracket < 0 ? symbol(term.name) : -1 - bracket} ${counted(args)}`,
      );
    });

  for (const { atom, name, args, elements, guard } of atoms) {
    const members = elements.map(({ terms, condition }) =>
      addElement(THEORY_LINE.element, `${counted(terms.map(numberOf))} ${counted(condition)}`),
    );
    const fields = `${atom} ${numberOf(build.func(name, args))} ${counted(members)}`;
    lines.push(
      guard
        ? `${THEORY_LINE.guarded} ${fields} ${symbol(guard.operator)} ${numberOf(guard.term)}`
        : `${THEORY_LINE.atom} ${fields}`,
    );
  }
  return lines;
}
