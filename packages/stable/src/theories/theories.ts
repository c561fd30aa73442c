/** The caller's propagators in one solver. */
import type { Conjunctions, Encoding } from "@nonmono/completion/internal";
import type {
  GroundTheoryAtom,
  PropagatorSetup,
  Run,
  TheoryPropagator,
  TheoryVariable,
  Values,
} from "@nonmono/core";
import { TRUE } from "@nonmono/ground/internal";
import { ALWAYS, type Literal, type Solver } from "@nonmono/sat";
import { predicateOf, programError } from "@nonmono/syntax/internal";
import { literalOfAtom, oneAtom } from "../assumptions.js";
import { Bridge, outer } from "./bridge.js";

/** A theory's variable, with the solver's literals. */
export type Variable = Pick<TheoryVariable, "least"> & {
  limit(bound: number, literal: Literal): void;
};

export class Theories {
  /** Whether some propagator has added anything to the solver. */
  isActive: boolean = false;
  /** Whether the solver has variables that the atoms need not determine. */
  hasLiterals: boolean = false;
  readonly #encoding: Encoding<Solver>;
  readonly #bridges: Bridge[] = [];
  /** The greatest variable that has been handed out. */
  #last = 0;

  constructor(encoding: Encoding<Solver>, conjunctions: Conjunctions, run: Run) {
    this.#encoding = encoding;
    const theoryAtoms = (encoding.program.theoryAtoms ?? []).map(
      ({ atom, elements, ...rest }): GroundTheoryAtom => ({
        ...rest,
        literal: this.#outer(atom === 0 ? ALWAYS : encoding.literalOf(atom)),
        elements: elements.map(({ terms, condition }) => {
          return { terms, literal: this.#outer(conjunctions.of(encoding.literalsOf(condition))) };
        }),
      }),
    );
    for (const propagator of run.options.propagators ?? [])
      this.#attach(propagator, theoryAtoms, run);
    if (this.isActive || theoryAtoms.length === 0) return;
    const [{ name, place }] = theoryAtoms;
    const message = `no propagator is attached for &${name}, so it constrains nothing`;
    run.report({ severity: "warning", code: "idle-theory", message, place });
  }

  get isBroken(): boolean {
    return this.#bridges.some((bridge) => bridge.isBroken);
  }

  /** Of the model that the solver has just found. */
  values(minimised?: string): Values | undefined {
    const all = this.#bridges
      .map((bridge) => bridge.theory.values?.(bridge, minimised))
      .filter((values) => values !== undefined);
    return all.length <= 1
      ? all[0]
      : Object.fromEntries(all.flatMap((each) => Object.entries(each)));
  }

  variable(name: string): Variable {
    for (const bridge of this.#bridges) {
      const variable = bridge.theory.variable?.(name);
      if (!variable) continue;
      return {
        least: () => variable.least(),
        limit: (bound, literal) => {
          bridge.watched.add(literal);
          variable.limit(bound, this.#outer(literal));
        },
      };
    }
    throw programError("unknown-variable", `no theory has a variable ${name} to minimise`);
  }

  #attach(propagator: TheoryPropagator, theoryAtoms: readonly GroundTheoryAtom[], run: Run): void {
    const encoding = this.#encoding;
    const { solver, program } = encoding;
    const watched: Literal[] = [];
    let isOver = false;
    const change = (): void => {
      if (isOver) throw new Error(`${propagator.name} has used its setup after attach`);
      this.isActive = true;
    };
    const literalOf: PropagatorSetup["literalOf"] = (given) => {
      const atom = typeof given === "string" ? oneAtom(given, program.symbols.dialect) : given;
      return this.#outer(literalOfAtom(atom, encoding));
    };

    const theory = propagator.attach({
      theoryAtoms,
      literalOf,
      atomsOf: (predicate) =>
        program.symbols
          .model(new Uint8Array(program.atomCount + 1).fill(TRUE))
          .atoms()
          .filter((atom) => `${predicateOf(atom)}/`.startsWith(`${predicate}/`))
          .map((atom) => ({ atom, literal: literalOf(atom) })),
      addLiteral: () => {
        change();
        this.hasLiterals = true;
        return this.#outer(solver.addVariable());
      },
      addClause: (literals) => {
        change();
        solver.addClause(literals.map(this.#inner));
      },
      watch: (literal) => {
        change();
        watched.push(this.#inner(literal));
      },
      report: run.report,
    });
    isOver = true;
    if (!theory) return;

    const bridge = solver.addPropagator(
      (propagation) => new Bridge(propagation, this.#inner, run.meter),
    );
    bridge.theory = theory;
    for (const literal of watched) bridge.watched.add(literal);
    this.#bridges.push(bridge);
    this.isActive = true;
  }

  #outer(literal: Literal): number {
    this.#last = Math.max(this.#last, literal >> 1);
    return outer(literal);
  }

  readonly #inner = (literal: number): Literal => {
    const variable = Math.abs(literal) - 1;
    if (variable >>> 0 !== variable || variable > this.#last) {
      throw new RangeError(`${literal} is no literal of this solver`);
    }
    return 2 * variable + (literal < 0 ? 1 : 0);
  };
}
