/** Compiles a conjunction for the joins of `fixpoint`, with steps of our own for its calls. */
import type { Premise } from "@nonmono/fixpoint/internal";
import {
  type Clause,
  type Derivation,
  FAILED,
  Flattener,
  type Frame,
  Insertion,
  Joiner,
  type Match,
  type Negation,
  type Planned,
  type Predicate,
  type Reader,
  type Slot,
  type Step,
} from "@nonmono/fixpoint/internal";
import { type Adornment, boundOf, type Call, type Test } from "@nonmono/rules/internal";
import { build, type Place, type Term } from "@nonmono/syntax";
import { absenceStep, readStep, type Site } from "./calls.js";
import type { ComponentScope } from "./scope.js";
import { summationStep } from "./summation.js";
import { suppositionStep } from "./supposition.js";
import type { Table } from "./table.js";

export type Conjunct = Test | Stored | Called;

/** An atom over a relation that the component itself fills. */
export interface Stored {
  readonly kind: "stored";
  readonly relation: Predicate;
  readonly args: readonly Term[];
}

interface Called {
  readonly kind: "call";
  readonly call: Call;
  readonly adornment: Adornment;
  readonly args: readonly Term[];
  /** Where it is not the table of the call's predicate. */
  readonly table: Table | undefined;
}

/** Whether the tuple in these slots may be derived. */
export type Admits = (frame: Frame, slots: readonly Slot[]) => boolean;

export function derivationOf(
  component: ComponentScope,
  conjuncts: readonly Conjunct[],
  head: Stored,
  place: Place | undefined,
  admits?: Admits,
): Derivation {
  const { joins, meter } = component.evaluation;
  const flattener = new Flattener(joins.database, new Set(), (atom) => atom);
  const body = new Premises(component, flattener);
  for (const conjunct of conjuncts) body.add(conjunct);

  const { premises, barriers } = body;
  const epilogue: Premise[] = [];
  const slots = flattener.terms(head.args, epilogue);
  const atoms = [{ predicate: head.relation, slots, functors: [] }];
  const clause: Clause = {
    statement: { ...build.constraint([]), place },
    template: flattener.template,
    variables: flattener.variables,
    premises,
    epilogue,
    conclusion: { kind: "head", atoms, isChoice: false, conditionals: [] },
  };

  const joiner = new Joiner(clause, joins, body);
  const { frame } = joiner;
  const insertion = new Insertion(head.relation.relation, frame, slots, meter);
  const conclusion: Step = admits
    ? { first: () => (admits(frame, slots) ? insertion.first() : FAILED) }
    : insertion;
  return { joiner, premises, epilogue, conclusion, barriers };
}

class Premises implements Reader {
  readonly premises: Premise[] = [];
  /** A call that may set work off keeps its place. The planner orders all between two such. */
  readonly barriers = new Set<Premise>();
  readonly #component: ComponentScope;
  readonly #flattener: Flattener;
  readonly #steps = new Map<Premise, (planned: Planned, frame: Frame) => Step>();

  constructor(component: ComponentScope, flattener: Flattener) {
    this.#component = component;
    this.#flattener = flattener;
  }

  add(conjunct: Conjunct): void {
    if (conjunct.kind === "test") {
      this.#flattener.literal(conjunct.literal, this.premises);
      return;
    }
    const match = this.#flattener.match(build.atom("#", conjunct.args), this.premises);
    this.premises.pop();
    if (conjunct.kind === "call") this.#addCall(conjunct, match);
    else this.premises.push({ ...match, predicate: conjunct.relation, isComplete: false });
  }

  match(premise: Match, planned: Planned, { frame }: Joiner): Step | undefined {
    return this.#steps.get(premise)?.(planned, frame);
  }

  negation(premise: Negation, { frame }: Joiner): Step {
    const step = this.#steps.get(premise)?.({ premise, free: new Set(), boundInside: [] }, frame);
    return step ?? this.quantifier();
  }

  quantifier(): never {
    throw new Error("a datalog rule has a premise that is no test and no call");
  }

  #addCall({ call, adornment, table: given }: Called, match: Match): void {
    const component = this.#component;
    const { evaluation, theory } = component;
    const siteOf = (planned: Planned, frame: Frame): Site => {
      return { component, match, planned, frame, adornment };
    };
    if (call.kind === "supposition") {
      this.#push(match, true, (planned, frame) => suppositionStep(call, siteOf(planned, frame)));
      return;
    }

    const table = given ?? evaluation.tableOf(call.predicate, theory.context);
    const isPending = table.producer !== undefined;
    if (call.kind === "summation") {
      this.#push(match, true, (planned, frame) =>
        summationStep(call, table, siteOf(planned, frame)),
      );
    } else if (call.kind === "absence") {
      const inputs = boundOf(match.slots, adornment);
      const free = new Set(match.slots.filter((slot) => !inputs.includes(slot)));
      const negation: Negation = { ...match, kind: "negation", slots: inputs, isDouble: false };
      const planned = { premise: match, free, boundInside: [] };
      this.#push(negation, isPending, (_, frame) => absenceStep(table, siteOf(planned, frame)));
    } else if (table.whole) {
      this.premises.push({ ...match, predicate: table.whole });
    } else {
      const premise = { ...match, predicate: table.largest };
      this.#push(premise, isPending, (planned, frame) => readStep(table, siteOf(planned, frame)));
    }
  }

  #push(
    premise: Premise,
    isBarrier: boolean,
    step: (planned: Planned, frame: Frame) => Step,
  ): void {
    this.premises.push(premise);
    this.#steps.set(premise, step);
    if (isBarrier) this.barriers.add(premise);
  }
}
