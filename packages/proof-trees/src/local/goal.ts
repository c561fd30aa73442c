/**
 * Local CLP: Bottoni, "Analysis of SLDNF for Local CLP", section 2. Every local variable has its
 * quantifier, so a derivation step replaces one atom and looks at nothing else.
 */
import { signatureText } from "@nonmono/syntax/internal";
import type { ConstraintDomain } from "./domain.js";

/** An l-goal, Definition 2.1. The empty conjunction is true. */
export type LocalGoal<Constraint> =
  | { readonly kind: "constraint"; readonly constraint: Constraint }
  | { readonly kind: "false" }
  | { readonly kind: "and"; readonly goals: readonly LocalGoal<Constraint>[] }
  | {
      readonly kind: "exists";
      readonly variables: readonly string[];
      readonly goal: LocalGoal<Constraint>;
    }
  | PureAtom
  | Negation<Constraint>;

/** A most general atom: its arguments are distinct variables. */
export interface PureAtom {
  readonly kind: "atom";
  readonly name: string;
  readonly args: readonly string[];
  /** Classical negation, which here only tells two predicates apart. */
  readonly negated?: boolean;
}

/** ¬T. A negative goal holds its subsidiary tree, as far as that has grown. */
export interface Negation<Constraint> {
  readonly kind: "not";
  readonly tree: Tree<Constraint>;
}

/** What a computation rule may select: an atom or a negation. */
export type AndAtomic<Constraint> = PureAtom | Negation<Constraint>;

/** All its goals have the free variables of the root, or fewer. */
export interface Tree<Constraint> {
  readonly goal: LocalGoal<Constraint>;
  readonly children: readonly Tree<Constraint>[];
}

/** The body has no free variable that the head lacks. */
export interface LocalClause<Constraint> {
  readonly head: PureAtom;
  readonly body: LocalGoal<Constraint>;
}

/** Clauses with local variables, over a domain of constraints. */
export interface LocalProgram<Constraint, Store> {
  readonly domain: ConstraintDomain<Constraint, Store>;
  readonly clauses: readonly LocalClause<Constraint>[];
}

export const FALSE = { kind: "false" } as const;

export function and<Constraint>(goals: readonly LocalGoal<Constraint>[]): LocalGoal<Constraint> {
  return { kind: "and", goals };
}

export function exists<Constraint>(
  variables: readonly string[],
  goal: LocalGoal<Constraint>,
): LocalGoal<Constraint> {
  return variables.length === 0 ? goal : { kind: "exists", variables, goal };
}

export function leaf<Constraint>(goal: LocalGoal<Constraint>): Tree<Constraint> {
  return { goal, children: [] };
}

export function predicateOf({ name, args, negated = false }: PureAtom): string {
  return signatureText({ name, arity: args.length, negated });
}

/** Each node with its depth, before its children. Subsidiary trees are not entered. */
function nodesOf<Constraint>(root: Tree<Constraint>): [Tree<Constraint>, number][] {
  const nodes: [Tree<Constraint>, number][] = [];
  const pending: typeof nodes = [[root, 0]];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const child of node[0].children.toReversed()) pending.push([child, node[1] + 1]);
  }
  return nodes;
}

/** L(T), from left to right. */
export function leavesOf<Constraint>(tree: Tree<Constraint>): LocalGoal<Constraint>[] {
  return nodesOf(tree).flatMap(([{ goal, children }]) => (children.length === 0 ? [goal] : []));
}

/** d(T) */
export function depthOf<Constraint>(tree: Tree<Constraint>): number {
  return nodesOf(tree).reduce((deepest, [, depth]) => Math.max(deepest, depth), 0);
}
