/** Flattens bodies, with their aggregates and conditional literals. */
import type { Aggregate, Cardinality, Conditional, Goal } from "@nonmono/syntax";
import {
  literalsOf,
  programError,
  rewriteLiteral,
  termsOf,
  unsigned,
  variablesIn,
} from "@nonmono/syntax/internal";
import type { Slot } from "../storage/relation.js";
import type { TermStore } from "../storage/terms.js";
import type { Element, Premise } from "./clause.js";
import type { Flattener } from "./flattener.js";

export function flattenBody(
  body: readonly Goal[],
  flattener: Flattener,
  store: TermStore,
): Premise[] {
  const premises: Premise[] = [];
  for (const goal of body) {
    const [core, negations] = unsigned(goal);
    switch (core.kind) {
      case "atom":
      case "boolean":
      case "comparison":
        flattener.literal(core, premises, negations);
        break;
      case "aggregate":
      case "cardinality": {
        const key = new Set<Slot>();
        const elements = elementsOf(core, flattener, store, key);
        const guards = core.guards.map(({ comparator, term }) => {
          return { comparator, slot: flattener.term(term, premises) };
        });
        const name = core.kind === "aggregate" ? core.function : "count";
        const { place } = core;
        premises.push({
          kind: "aggregation",
          function: name,
          negations,
          guards,
          elements,
          key: [...key],
          place,
        });
        break;
      }
      case "conditional":
        if (negations > 0) throw unsupported(goal);
        premises.push(universalOf(core, flattener));
        break;
      default:
        throw unsupported(goal);
    }
  }
  return premises;
}

function unsupported({ kind, place }: Goal): Error {
  return programError("unsupported", `a goal of kind '${kind}' cannot be grounded here`, place);
}

function universalOf(conditional: Conditional, flattener: Flattener): Premise {
  const key = new Set<Slot>();
  return flattener.scoped(key, () => {
    const condition = flattener.literals(conditional.condition);
    const alternatives = literalsOf(conditional).map((literal) => flattener.literals([literal]));
    return { kind: "universal", condition, alternatives, key: [...key] };
  });
}

function elementsOf(
  aggregate: Aggregate | Cardinality,
  flattener: Flattener,
  store: TermStore,
  key: Set<Slot>,
): Element[] {
  if (aggregate.kind === "cardinality") {
    return aggregate.elements.map((element, index) =>
      flattener.scoped(key, () => countedLiteral(element, index, flattener, store)),
    );
  }
  return aggregate.elements.map(({ terms, condition }) =>
    flattener.scoped(key, () => {
      const premises = flattener.literals(condition);
      const tuple = flattener.terms(terms, premises);
      return { functor: store.functor("", tuple.length), tuple, premises };
    }),
  );
}

/** A literal with an atom counts once, however many elements give it. Any other counts for each. */
function countedLiteral(
  { literal, condition }: Conditional,
  index: number,
  flattener: Flattener,
  store: TermStore,
): Element {
  const premises = flattener.literals([...condition, literal]);
  const [core, negations] = unsigned(literal);
  const last = premises.at(-1);
  if (core.kind === "atom" && (last?.kind === "match" || last?.kind === "negation")) {
    const functor = store.functor(`#${negations} ${last.predicate.number}`, last.slots.length);
    return { functor, tuple: last.slots, premises };
  }
  const tuple = flattener.terms(variablesIn(termsOf(literal, rewriteLiteral)), premises);
  return { functor: store.functor(`#${index}`, tuple.length), tuple, premises };
}
