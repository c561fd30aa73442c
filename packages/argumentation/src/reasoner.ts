/** What the searches need of a framework, so that each is written once for all three kinds. */

import type { Digraph } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import type { Literal, Solver } from "@nonmono/sat";

/** The conditions that clauses can state. Every semantics selects among the sets of one. */
export type Base = "conflict-free" | "admissible" | "complete" | "stable";

/** Arguments or assumptions, by their nodes. */
export type Members = readonly number[];

/** A solver whose models are the sets of a base, one for one. */
export interface Encoding {
  readonly solver: Solver;
  /** The set has this member. */
  accepts(member: number): Literal;
  /** The set attacks this member. */
  defeats(member: number): Literal;
  /** The set has this argument, or derives this sentence. */
  supports(node: number): Literal;
  /** Leaves only the preferred ones of the complete sets, where the framework has a way to. */
  keepPreferred?(): Task<void>;
}

/** A node is an argument or a sentence. */
export interface Reasoner {
  /** By node. Auxiliary nodes come last, and have no name. */
  readonly names: readonly string[];
  /** The nodes that extensions are made of. */
  readonly members: Members;
  /** Whether attacks aim at single members. Then Dung's theory holds, with all its semantics. */
  readonly isFlat: boolean;
  /** In a flat framework, the status of a node depends only on its ancestors here. */
  influences(): Digraph;
  /** Marks the nodes that a set supports. */
  supportedBy(set: Members): Uint8Array;
  /** Marks the members that a set attacks. */
  attackedBy(set: Members): Uint8Array;
  grounded(meter: Meter): Task<Members>;
  encode(base: Base, meter: Meter): Task<Encoding>;
}
