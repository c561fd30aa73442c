import type { Place } from "@nonmono/syntax";
import type { Builtin } from "../builtins/native.js";
import { interpret } from "../machine/interpreter.js";
import { Label, type Point, type Site } from "../machine/machine.js";
import type { Predicate } from "../machine/predicate.js";
import { type Cell, type Functor, isConstant, Struct, type Var } from "../terms/cells.js";
import { compileClause } from "./compiler.js";
import type { Database } from "./database.js";
import { generateResumption, whenHot } from "./generate.js";
import type { Pattern } from "./pattern.js";

/** The address of an instruction, which a jump may need before it is known. */
export interface Address {
  at: number;
}

export type Instruction =
  | {
      readonly kind: "call";
      readonly predicate: Predicate;
      readonly args: readonly Pattern[];
      readonly site: Site | undefined;
    }
  | {
      readonly kind: "builtin";
      readonly functor: Functor;
      readonly run: Builtin;
      readonly args: readonly Pattern[];
      readonly site: Site | undefined;
      /** Where a test that fails goes on. Without it, the machine backtracks. */
      readonly otherwise: Address | undefined;
    }
  | { readonly kind: "unify"; readonly left: Pattern; readonly right: Pattern }
  | { readonly kind: "fresh" | "own"; readonly slots: number[] }
  | { readonly kind: "mark"; readonly slot: number }
  | { readonly kind: "try"; readonly otherwise: Address; isElse: boolean }
  | { readonly kind: "jump"; readonly target: Address }
  | { readonly kind: "cut" | "soft-cut" | "refute"; readonly slot: number; readonly offset: number }
  | {
      readonly kind: "assume";
      readonly predicate: Predicate;
      readonly clause: Clause;
      readonly shared: readonly Pattern[];
      /** The head's first argument: a position among the shared variables, or a term. */
      readonly keySource: number | { readonly term: Cell | undefined };
    }
  | { readonly kind: "discharge"; readonly count: number }
  | { readonly kind: "fail" | "proceed" };

export interface Compiled {
  readonly head: readonly Pattern[];
  readonly code: readonly Instruction[];
  /** The number of slots. */
  readonly size: number;
  /** Whether it has a cut that reaches the predicate's other clauses. */
  readonly cuts: boolean;
  readonly assumes: boolean;
}

export interface Provenance {
  readonly place?: Place;
  /** The places of its goals. */
  readonly places?: ReadonlyMap<Cell, Place>;
  readonly isLibrary?: boolean;
  /** Variables whose values the clause is given from outside. */
  readonly shared?: readonly Var[];
  /** Marks a goal that is called once, as it stands. Tells which variables are a premise's own. */
  readonly owned?: WeakSet<Var>;
}

/** A clause is compiled when it is first tried, and once. */
export class Clause {
  /** The head, if that is all there is to unify. Such a clause needs no compiling. */
  readonly groundFact: Struct | undefined;
  #compiled: Compiled | undefined;
  #labels: (Label | undefined)[] | undefined;

  constructor(
    readonly database: Database,
    readonly head: Cell,
    readonly body: Cell,
    readonly provenance: Provenance,
  ) {
    this.groundFact =
      body === "true" && head instanceof Struct && isConstant(head) ? head : undefined;
  }

  get compiled(): Compiled {
    this.#compiled ??= compileClause(this);
    return this.#compiled;
  }

  get cuts(): boolean {
    return this.groundFact === undefined && this.compiled.cuts;
  }

  /** Goes on at an instruction, with the clause's variables in the machine's `env`. */
  label(at: number): Label {
    this.#labels ??= Array.from(this.compiled.code, () => undefined);
    let label = this.#labels[at];
    if (!label) {
      label = new Label(
        (machine) => interpret(machine, this, at, machine.env),
        this.database.hasTables ? this.#point(at) : undefined,
      );
      if (!this.provenance.owned) whenHot(label, () => generateResumption(this, at));
      this.#labels[at] = label;
    }
    return label;
  }

  #point(at: number): Point {
    const { code } = this.compiled;
    const marks = [0];
    const next = code[at];
    let restsOnFailure = next.kind === "call" && next.predicate.functor.name === "$collect";
    for (const [start, instruction] of code.slice(0, at).entries()) {
      const attempt = code[start + 1];
      if (instruction.kind !== "mark" || attempt.kind !== "try") continue;
      marks.push(instruction.slot);
      const commit = code.findLastIndex((each) => "slot" in each && each.slot === instruction.slot);
      restsOnFailure ||= at <= commit && code[attempt.otherwise.at].kind !== "fail";
    }
    return { marks, restsOnFailure, place: this.provenance.place };
  }
}
