/** Collects the instances of the statements that are no rules. */
import {
  type Clause,
  type Context,
  type Directive,
  exact,
  type Frame,
  type Match,
  overflow,
  type TermId,
} from "@nonmono/fixpoint/internal";
import type { Place } from "@nonmono/syntax";
import { Condition } from "./aggregates/formula.js";
import { ALWAYS } from "./atoms.js";
import type {
  GroundEdge,
  GroundHeuristic,
  HeuristicModifier,
  ObjectiveLevel,
} from "./ground-program.js";
import type { Writer } from "./writer.js";

const EXTERNAL_VALUES = ["true", "false", "free", "release"] as const;
const MODIFIERS: readonly HeuristicModifier[] = [
  "level",
  "sign",
  "factor",
  "init",
  "true",
  "false",
];

export type ExternalValue = (typeof EXTERNAL_VALUES)[number];

export interface Penalty {
  readonly weight: number;
  readonly condition: Condition;
  readonly place: Place | undefined;
}

/** Gets the open literals of the body of each instance. */
export type Collector = (body: readonly number[]) => void;

export class Directives {
  externals: Map<number, ExternalValue> = new Map();
  /** Where each external atom was declared. */
  readonly declarations: Map<number, Place | undefined> = new Map();
  readonly edges: GroundEdge[] = [];
  readonly heuristics: GroundHeuristic[] = [];
  projected: Set<number> = new Set();
  /** The places of the `#project` statements that have an instance. */
  projecting: Set<Place | undefined> = new Set();
  /** By priority and tuple. A tuple costs once, however many instances give it. */
  penalties: Map<number, Map<TermId, Penalty>> = new Map();
  readonly #nodes = new Map<TermId, number>();
  readonly #context: Context;
  readonly #writer: Writer;

  constructor(context: Context, writer: Writer) {
    this.#context = context;
    this.#writer = writer;
  }

  collectorFor(directive: Directive, { statement: { place } }: Clause, frame: Frame): Collector {
    const { atoms } = this.#writer;
    const atomOf = ({ predicate, row }: Match): number => atoms.at(predicate, frame[row]);
    switch (directive.kind) {
      case "weak-constraint":
        return (body) => {
          const { functor, tuple } = directive;
          const [weight, priority] = [tuple[0], tuple[1]].map((slot) =>
            this.#integer(frame[slot], place),
          );
          if (weight === undefined || priority === undefined) return;
          const level = this.penalties.get(priority) ?? new Map<TermId, Penalty>();
          const key = this.#context.database.store.compound(functor, frame, tuple);
          const penalty = level.get(key) ?? { weight, condition: new Condition(), place };
          this.penalties.set(priority, level.set(key, penalty));
          penalty.condition.add(body);
        };
      case "external":
        return () => {
          const word = this.#word(frame[directive.value], EXTERNAL_VALUES, place);
          if (word) this.#declareExternal(atoms.derive(directive.atom, frame), word, place);
        };
      case "project-atom":
        return () => {
          const { atom } = directive;
          this.projecting.add(place);
          if (atomOf(atom) !== ALWAYS) this.projected.add(atomOf(atom));
        };
      case "edge":
        return (body) => {
          this.edges.push({
            from: this.#node(frame[directive.from]),
            to: this.#node(frame[directive.to]),
            condition: [...body],
          });
        };
      case "heuristic":
        return (body) => {
          const atom = atomOf(directive.atom);
          const [weight, priority] = [directive.weight, directive.priority].map((slot) =>
            this.#integer(frame[slot], place),
          );
          const modifier = this.#word(frame[directive.modifier], MODIFIERS, place);
          if (atom === ALWAYS || weight === undefined || priority === undefined || !modifier)
            return;
          if (priority < 0) this.#ignore(frame[directive.priority], "a priority from 0 up", place);
          else this.heuristics.push({ atom, modifier, weight, priority, condition: [...body] });
        };
    }
  }

  /** Writes the rules that define the objective's literals. */
  objective(): ObjectiveLevel[] {
    return [...this.penalties]
      .sort(([a], [b]) => b - a)
      .map(([priority, penalties]) => {
        const level = { priority, offset: 0, literals: [] as number[], weights: [] as number[] };
        let span = 0;
        for (const { weight, condition, place } of penalties.values()) {
          span += Math.abs(weight);
          if (!Number.isSafeInteger(span)) throw overflow(place);
          if (condition.isCertain) level.offset += weight;
          if (condition.isCertain || weight === 0) continue;
          level.literals.push(this.#writer.any(condition.cases));
          level.weights.push(weight);
        }
        return level;
      });
  }

  #declareExternal(atom: number, value: ExternalValue, place: Place | undefined): void {
    if (atom === ALWAYS) return;
    this.declarations.set(atom, place);
    // The declaration counts as one rule, so that nothing takes the atom for false.
    if (!this.externals.has(atom)) this.#writer.atoms.addSupport(atom, 1);
    if (this.externals.get(atom) !== "release") this.externals.set(atom, value);
  }

  #node(term: TermId): number {
    const node = this.#nodes.get(term) ?? this.#nodes.size;
    this.#nodes.set(term, node);
    return node;
  }

  #integer(term: TermId, place: Place | undefined): number | undefined {
    const { store } = this.#context.database;
    if (store.kindOf(term) === "integer") return exact(store, term, place);
    this.#ignore(term, "an integer", place);
    return undefined;
  }

  #word<Word extends string>(
    term: TermId,
    words: readonly Word[],
    place: Place | undefined,
  ): Word | undefined {
    const word = words.find((each) => this.#context.database.store.constant(each) === term);
    if (!word) this.#ignore(term, `one of ${words.join(", ")}`, place);
    return word;
  }

  #ignore(term: TermId, expected: string, place: Place | undefined): void {
    const context = this.#context;
    context.note(
      "ignored-tuple",
      place,
      () => `${context.print(term)} is not ${expected}, so this instance is dropped`,
    );
  }
}
