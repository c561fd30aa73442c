/**
 * Gathers the instances of theory atoms, once all is grounded. As in clingo, those with the same
 * name, elements and guard are one atom. Its heads define it, and without a head it is free.
 */
import { append } from "@nonmono/base/internal";
import type { Predicate } from "@nonmono/fixpoint/internal";
import { build, printTerm, type Term } from "@nonmono/syntax";
import { argumentsOf, rewriteTerm } from "@nonmono/syntax/internal";
import { ALWAYS, NEVER } from "../atoms.js";
import type { NumberedTheoryAtom, NumberedTheoryElement } from "../ground-program.js";
import type { Grounding } from "../grounding.js";

interface Instances {
  readonly content: Omit<NumberedTheoryAtom, "atom">;
  /** The atoms that stand for it in heads, and those in bodies. */
  readonly heads: number[];
  readonly bodies: number[];
}

/** Writes the rules that join the instances. */
export function collectTheoryAtoms(grounding: Grounding): NumberedTheoryAtom[] {
  const { context, writer, occurrences } = grounding;
  if (occurrences.length === 0) return [];
  const { atoms, rules } = writer;
  const conditions = conditionsOf(grounding);
  const byKey = new Map<string, Instances>();
  for (const { holds, element, operator, occurrence, isStrict, place } of occurrences) {
    const elementsOf = elementsByInstance(element, conditions, grounding);
    for (let row = 0; row < holds.relation.size; row++) {
      const atom = atoms.settled(atoms.at(holds, row));
      const [name, bound] = context.database.atomAt(holds, row).args;
      if (atom === NEVER || name.kind !== "function") continue;
      const elements = elementsOf.get(holds.relation.tuple(row)[2]) ?? new Map();
      const guard = operator === undefined ? undefined : { operator, term: theoryTerm(bound) };
      const args = name.args.map(theoryTerm);
      const spelling = [
        printTerm(name),
        operator,
        guard && printTerm(guard.term),
        [...elements.keys()].sort(),
      ];
      const key = JSON.stringify([isStrict && occurrence, ...spelling]);
      const content = {
        name: name.name,
        args,
        elements: [...elements.values()],
        guard,
        occurrence,
        place,
      };
      const instances = byKey.get(key) ?? { content, heads: [], bodies: [] };
      (occurrence === "body" ? instances.bodies : instances.heads).push(atom);
      byKey.set(key, instances);
      context.meter.charge(16);
    }
  }

  return Array.from(byKey.values(), ({ content, heads, bodies }): NumberedTheoryAtom => {
    if (content.occurrence === "directive") return { ...content, atom: 0 };
    const isOwn = heads.length === 1 && heads[0] !== ALWAYS;
    const atom = isOwn ? heads[0] : atoms.auxiliary();
    for (const head of isOwn ? [] : heads) rules.add([atom], head === ALWAYS ? [] : [head]);
    if (heads.length === 0) rules.add([atom], [], true);
    for (const body of bodies) rules.add([body], [atom]);
    return { ...content, atom, occurrence: heads.length > 0 ? "head" : "body" };
  });
}

/** The bodies of the rules for each atom of an element. */
function conditionsOf({
  writer: { atoms, rules },
  occurrences,
}: Grounding): Map<number, number[][]> {
  const predicates = new Set<Predicate | undefined>(occurrences.map(({ element }) => element));
  const conditions = new Map<number, number[][]>();
  for (let rule = 0; rule < rules.count; rule++) {
    const head = rules.cells[rules.headStart(rule)];
    if (!rules.isNormal(rule) || !predicates.has(atoms.addressOf(head)?.[0])) continue;
    append(
      conditions,
      head,
      [...new Set(rules.body(rule))].sort((a, b) => a - b),
    );
  }
  return conditions;
}

/** By the values of the global variables: the distinct elements, each by its text. */
function elementsByInstance(
  element: Predicate,
  conditions: ReadonlyMap<number, readonly number[][]>,
  { context, writer }: Grounding,
): Map<number, Map<string, NumberedTheoryElement>> {
  const byInstance = new Map<number, Map<string, NumberedTheoryElement>>();
  for (let row = 0; row < element.relation.size; row++) {
    const [instance, tupleId] = element.relation.tuple(row);
    const tuple = theoryTerm(context.database.trees.of(tupleId));
    const atom = writer.atoms.at(element, row);
    const elements = byInstance.get(instance) ?? new Map<string, NumberedTheoryElement>();
    for (const condition of atom === ALWAYS ? [[]] : (conditions.get(atom) ?? [])) {
      elements.set(`${printTerm(tuple)}:${condition}`, { terms: argumentsOf(tuple), condition });
    }
    byInstance.set(instance, elements);
  }
  return byInstance;
}

/** The minus of a value is an operator like one that was written. */
function theoryTerm(root: Term): Term {
  return rewriteTerm(root, (term) => {
    if (term.kind === "operation") return build.func("-", term.args);
    return term.kind === "integer" && term.value < 0
      ? build.func("-", [build.integer(-term.value)])
      : term;
  });
}
