/**
 * The stages of one epoch in one solver. The new rules of each are translated by themselves, with
 * the earlier atoms as inputs. That is right because no atom and no loop has rules in two steps.
 * An external atom is a free variable, until it is equated with what its rules define.
 */
import { IntList } from "@nonmono/base/internal";
import { Conjunctions } from "@nonmono/completion/internal";
import type { Meter, Task } from "@nonmono/core";
import { type GroundProgram, Rules, type Stage } from "@nonmono/ground/internal";
import { type Literal, NEVER, negate, Solver } from "@nonmono/sat";
import { translate } from "../translation.js";

const UNKNOWN = -1;

export class Modules {
  readonly solver: Solver;
  readonly conjunctions: Conjunctions;
  readonly #meter: Meter;
  /** By atom: its literal, or `UNKNOWN` while no rule has mentioned it. */
  readonly #literals = new IntList();
  readonly #free = new Set<number>();
  /** The bodies of the constraints that a stage has had beyond its lasting rules. */
  readonly #denied = new Set<string>();
  #translated = 0;

  constructor(meter: Meter) {
    this.#meter = meter;
    this.solver = new Solver(meter);
    this.conjunctions = new Conjunctions(this.solver);
  }

  /** Returns the literal of each atom of the stage. If it is cut short, the solver is of no use. */
  *extend({ program, lasting }: Stage, externals: Iterable<number>): Task<Int32Array> {
    const literals = this.#literals;
    while (literals.length <= program.atomCount) literals.push(UNKNOWN);
    yield* this.solver.propagating();
    for (const atom of externals) {
      if (this.#free.has(atom)) continue;
      literals.items[atom] = this.solver.addVariable();
      this.#free.add(atom);
    }
    yield* this.#addModule(program, lasting);
    return yield* this.#close(program, lasting);
  }

  *#addModule(program: GroundProgram, end: number): Task<void> {
    const { rules, atoms, isDefined } = yield* slice(program, this.#translated, end, this.#meter);
    const known = this.#literals.items;
    const inputs = Int32Array.from(atoms, (atom, own) => (isDefined[own] ? UNKNOWN : known[atom]));
    const module = { ...program, atomCount: atoms.length - 1, rules, edges: [], heuristics: [] };
    const completion = yield* translate(module, this.#meter, { solver: this.solver, inputs });
    for (let own = 1; own < atoms.length; own++) {
      if (isDefined[own]) this.#define(atoms[own], completion.literalOf(own));
    }
    this.#translated = end;
  }

  #define(atom: number, literal: Literal): void {
    const known = this.#literals.items;
    if (this.#free.delete(atom)) {
      this.solver.addClause([negate(literal), known[atom]]);
      this.solver.addClause([literal, negate(known[atom])]);
    } else {
      // Only a shown term gets rules in several steps.
      known[atom] = known[atom] === UNKNOWN ? literal : this.#either(known[atom], literal);
    }
  }

  /** The rules past the lasting ones only name formulas, so they leave no trace but constraints. */
  *#close({ rules, atomCount }: GroundProgram, lasting: number): Task<Int32Array> {
    const known = this.#literals.items.subarray(0, atomCount + 1);
    const literals = known.map((literal) => (literal === UNKNOWN ? NEVER : literal));
    for (let rule = lasting; rule < rules.count; rule++) {
      const [head] = rules.head(rule);
      const body = rules
        .body(rule)
        .map((each) => (each > 0 ? literals[each] : negate(literals[-each])));
      if (head !== undefined) {
        literals[head] = this.#either(literals[head], this.conjunctions.of(body));
      } else if (!this.#denied.has(body.join())) {
        this.#denied.add(body.join());
        this.solver.addClause(body.map(negate));
      }
      if (this.#meter.tick(8)) yield;
    }
    return literals;
  }

  #either(first: Literal, second: Literal): Literal {
    return negate(this.conjunctions.of([negate(first), negate(second)]));
  }
}

/** Some rules over numbers of their own, so that their translation costs by their size alone. */
interface Slice {
  readonly rules: Rules;
  /** By own number: the atom, and whether it is in a head here. */
  readonly atoms: readonly number[];
  readonly isDefined: readonly boolean[];
}

function* slice(program: GroundProgram, start: number, end: number, meter: Meter): Task<Slice> {
  const numbers = new Int32Array(program.atomCount + 1);
  const atoms = [0];
  const isDefined = [false];
  const renumber = (literal: number): number => {
    const atom = Math.abs(literal);
    if (numbers[atom] === 0) {
      numbers[atom] = atoms.push(atom) - 1;
      isDefined.push(false);
    }
    return Math.sign(literal) * numbers[atom];
  };

  const whole = program.rules;
  const renumbered = (from: number, to: number): number[] => {
    const cells = new Array<number>(to - from);
    for (let at = from; at < to; at++) cells[at - from] = renumber(whole.cells[at]);
    return cells;
  };
  const rules = new Rules();
  for (let rule = start; rule < end; rule++) {
    const head = renumbered(whole.headStart(rule), whole.bodyStart(rule));
    const body = renumbered(whole.bodyStart(rule), whole.end(rule));
    for (const atom of head) isDefined[atom] = true;
    rules.add(head, body, whole.isChoice(rule), whole.weighting(rule));
    if (meter.tick(1 + body.length)) yield;
  }
  return { rules, atoms, isDefined };
}
