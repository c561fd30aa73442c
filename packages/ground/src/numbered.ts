/** The ground program as the author of a semantics sees it. */
import { componentsOfEdges } from "@nonmono/base/internal";
import type { Model, Run, Task } from "@nonmono/core";
import { type Acceptor, admit } from "@nonmono/core/internal";
import type { Atom, Program } from "@nonmono/syntax";
import { badArgument, checkProgram, termAsAtom } from "@nonmono/syntax/internal";
import { GROUNDABLE } from "./api.js";
import { groundProgram } from "./ground.js";
import { type GroundProgram, TRUE, UNDEFINED } from "./ground-program.js";
import type { Mode } from "./grounding.js";
import type { Weighting } from "./rules.js";

/**
 * What grounding may settle by itself.
 *
 * - `stable`: whatever keeps the stable models and the well-founded one.
 * - `supported`: the same, but an atom that only a positive loop supports stays.
 * - `definite`: only the definite rules on which no other kind of rule depends.
 * - `none`: nothing. A fact is a rule with an empty body.
 *
 * All but `supported` leave out an instance whose positive body no derivation reaches.
 */
export type Simplification = "stable" | "supported" | "definite" | "none";

/** An instance of a rule. The literal `a` is an atom's number, and `-a` is `not a`. */
export interface NumberedRule {
  /** A disjunction, or a choice. A constraint has no atom here. */
  readonly head: readonly number[];
  readonly body: readonly number[];
  readonly isChoice: boolean;
  /** Where there is one, the body holds if the weights of its true literals reach the bound. */
  readonly weighting: Weighting | undefined;
}

/**
 * A ground program over the atoms 1 to `atomCount`.
 *
 * An auxiliary atom abbreviates a formula, such as the `p(_)` of `not p(_)`, an aggregate or the
 * condition of a `#show`. The rules that define such atoms come first, each before those that read
 * it, unless an aggregate is recursive.
 */
export interface NumberedProgram {
  readonly atomCount: number;
  readonly ruleCount: number;
  /** Rules count from 0. They are stored flat, and each call makes a new object. */
  rule(index: number): NumberedRule;
  /** The atom that a number stands for. An auxiliary one has none. */
  atom(number: number): Atom | undefined;
  /** As `atom(number) === undefined`, and far cheaper. */
  isAuxiliary(number: number): boolean;
  /** The atoms that grounding has found true. Every model has them. */
  facts(): Iterable<Atom>;
  /** The facts and the given atoms, which include the auxiliary ones that hold. It obeys `#show`. */
  model(trueAtoms: Iterable<number>, undefinedAtoms?: Iterable<number>): Model;
}

const MODES: ReadonlyMap<Simplification, Mode> = new Map([
  ["stable", "literal"],
  ["supported", "completion"],
  ["definite", "stages"],
  ["none", "whole"],
]);

/**
 * Grounds a program as part of a run, under its budget: `yield* groundNumbered(program, run)`.
 * Throws a `ProgramError` for an objective or an `#edge`, which rules cannot express.
 */
export function groundNumbered(
  program: Program,
  run: Run,
  simplification: Simplification = "stable",
): Task<NumberedProgram> {
  checkProgram(program);
  if (!run?.meter) throw badArgument("the run", "the second argument of models()", run);
  const mode = MODES.get(simplification);
  if (!mode) {
    const names = [...MODES.keys()].join(", ");
    throw badArgument("the simplification", `one of ${names}`, simplification);
  }
  return grounding(program, run, mode);
}

function* grounding(program: Program, run: Run, mode: Mode): Task<NumberedProgram> {
  const acceptor: Acceptor = {
    name: "groundNumbered",
    accepts: GROUNDABLE.filter((construct) => construct !== "objective" && construct !== "edge"),
  };
  // The caller may have rewritten its program. The run has had the warnings already.
  const admitted = admit(program, acceptor, { ...run, report: () => {} });
  const ground = yield* groundProgram(admitted, run, mode);
  return numbered(ground, yield* definitionsFirst(ground, run));
}

function numbered(ground: GroundProgram, order: Int32Array | undefined): NumberedProgram {
  const { atomCount, rules, symbols } = ground;
  const checked = (atom: number): number => within(atom, 1, atomCount, "an atom's number");
  const cellsOf = (start: number, end: number): number[] => {
    const { cells } = rules;
    const copy = new Array<number>(end - start);
    for (let cell = start; cell < end; cell++) copy[cell - start] = cells[cell];
    return copy;
  };
  return {
    atomCount,
    ruleCount: rules.count,
    rule(index) {
      within(index, 0, rules.count - 1, "a rule's index");
      const rule = order ? order[index] : index;
      return {
        head: cellsOf(rules.headStart(rule), rules.bodyStart(rule)),
        body: cellsOf(rules.bodyStart(rule), rules.end(rule)),
        isChoice: rules.isChoice(rule),
        weighting: rules.weighting(rule),
      };
    },
    atom(number) {
      const name = symbols.nameOf(checked(number));
      return name && termAsAtom(name);
    },
    isAuxiliary: (number) => symbols.isAuxiliary(checked(number)),
    facts: () => symbols.facts(),
    model(trueAtoms, undefinedAtoms = []) {
      const valuation = new Uint8Array(atomCount + 1);
      for (const atom of undefinedAtoms) valuation[checked(atom)] = UNDEFINED;
      for (const atom of trueAtoms) valuation[checked(atom)] = TRUE;
      return symbols.model(valuation);
    },
  };
}

function within(number: number, least: number, most: number, name: string): number {
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  throw badArgument(name, `an integer from ${least} to ${most}`, number);
}

/** The rules for auxiliary atoms from the bottom up, and then the others. Undefined if it has none. */
function* definitionsFirst(
  { atomCount, rules, symbols }: GroundProgram,
  { meter }: Run,
): Task<Int32Array | undefined> {
  const headOf = (rule: number): number => rules.cells[rules.headStart(rule)];
  const isDefinition = (rule: number): boolean =>
    rules.isNormal(rule) && symbols.isAuxiliary(headOf(rule));

  const definitions: number[] = [];
  const readers: number[] = [];
  const read: number[] = [];
  for (let rule = 0; rule < rules.count; rule++) {
    if (meter.tick()) yield;
    if (!isDefinition(rule)) continue;
    definitions.push(rule);
    for (const literal of rules.body(rule)) {
      readers.push(headOf(rule));
      read.push(Math.abs(literal));
    }
  }
  if (definitions.length === 0) return undefined;

  const { componentOf } = componentsOfEdges(atomCount + 1, readers, read);
  const order = new Int32Array(rules.count);
  order.set(definitions.sort((a, b) => componentOf[headOf(a)] - componentOf[headOf(b)]));
  for (let rule = 0, next = definitions.length; rule < rules.count; rule++) {
    if (!isDefinition(rule)) order[next++] = rule;
    if (meter.tick()) yield;
  }
  return order;
}
