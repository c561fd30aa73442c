/**
 * The components of a knowledge base and their order, after Buccafurri, "Ordered Logic and its
 * Relationships to other Logic Programming Formalisms", section 2.
 */

import { closest, componentsOfEdges } from "@nonmono/base/internal";
import {
  type Component,
  type Diagnostic,
  type Program,
  ProgramError,
  type Statement,
} from "@nonmono/syntax";
import { packedOf, programError } from "@nonmono/syntax/internal";

/** The component of the rules before the first `#component`. It stands above all others. */
export const TOP = 0;

/** A set of components, with a bit for each. */
export type ComponentSet = bigint;

export function only(component: number): ComponentSet {
  return 1n << BigInt(component);
}

export interface Hierarchy {
  readonly names: readonly string[];
  readonly numbers: ReadonlyMap<string, number>;
  /** Those directly above each component. */
  readonly parents: readonly (readonly number[])[];
  /** The strict order, in both directions. */
  readonly above: readonly ComponentSet[];
  readonly below: readonly ComponentSet[];
}

export function hasComponents(program: Program): boolean {
  return packedOf(program).statements.some(isComponent);
}

function isComponent(statement: Statement): statement is Component {
  return statement.kind === "component";
}

/** Throws a `ProgramError` where the components are not partially ordered. */
export function hierarchyOf(program: Program): Hierarchy {
  const declarations = packedOf(program).statements.filter(isComponent);
  const names = ["", ...new Set(declarations.map(({ name }) => name))];
  const numbers = new Map(names.map((name, number) => [name, number]));
  const numberOf = (name: string, declaration: Component): number => {
    const number = numbers.get(name);
    if (number === undefined) throw unknownComponent(name, names, declaration);
    return number;
  };

  const parents = names.map((): number[] => []);
  const edges = declarations.flatMap((declaration) =>
    declaration.above.map((name) => {
      const [from, to] = [declaration.name, name].map((each) => numberOf(each, declaration));
      parents[from].push(to);
      return { from, to, declaration };
    }),
  );
  const { componentOf: rank } = componentsOfEdges(
    names.length,
    edges.map(({ from }) => from),
    edges.map(({ to }) => to),
  );
  const closing = edges.findLast(({ from, to }) => rank[from] === rank[to]);
  if (closing) {
    const cycle = [closing.from, ...pathUp(closing.to, closing.from, parents)];
    const message = `the components form a cycle: ${cycle.map((each) => names[each]).join(" < ")}`;
    const hint = "no component can be lower than itself; remove one of these '<'";
    throw programError("component-cycle", message, closing.declaration.place, hint);
  }

  for (const each of parents.slice(1)) if (each.length === 0) each.push(TOP);
  const downwards = [...names.keys()].sort((a, b) => rank[a] - rank[b]);
  const above = names.map(() => 0n);
  const below = names.map(() => 0n);
  for (const child of downwards) {
    for (const parent of parents[child]) above[child] |= above[parent] | only(parent);
  }
  for (const child of downwards.toReversed()) {
    for (const parent of parents[child]) below[parent] |= below[child] | only(child);
  }
  return { names, numbers, parents, above, below };
}

export function hierarchyErrors(program: Program): readonly Diagnostic[] {
  try {
    hierarchyOf(program);
    return [];
  } catch (error) {
    if (error instanceof ProgramError) return error.diagnostics;
    throw error;
  }
}

/** A shortest path, with both its ends. There must be one. */
function pathUp(start: number, end: number, parents: Hierarchy["parents"]): number[] {
  const cameFrom = new Map([[start, start]]);
  for (const child of cameFrom.keys()) {
    for (const parent of parents[child]) if (!cameFrom.has(parent)) cameFrom.set(parent, child);
  }
  const path = [end];
  for (let at = end; at !== start; path.push(at)) at = cameFrom.get(at) ?? start;
  return path.reverse();
}

/** The component with the given name, or else the one lowest. */
export function chosenComponent(program: Program, hierarchy: Hierarchy, name?: string): number {
  const { names, numbers, below } = hierarchy;
  if (name !== undefined) {
    const number = numbers.get(name) ?? TOP;
    if (number === TOP) throw unknownComponent(name, names);
    return number;
  }

  const lowest = [...names.keys()].filter((each) => below[each] === 0n);
  if (lowest.length === 1) return lowest[0];
  const second = packedOf(program)
    .statements.filter(isComponent)
    .find((each) => each.name === names[lowest[1]]);
  throw programError(
    "ambiguous-component",
    `there are several lowest components: ${listed(lowest.map((each) => names[each]))}`,
    second?.place,
    "choose one with the option 'component', or declare a component below them all",
  );
}

function unknownComponent(name: string, all: readonly string[], use?: Component): ProgramError {
  const names = all.slice(1);
  const meant = closest(name, names);
  const choice = names.length > 0 ? `choose from ${listed(names)}` : "the program declares none";
  const mend = use ? `declare it with '#component ${name}.'` : choice;
  const hint = meant ? `did you mean ${meant}?` : mend;
  return programError("unknown-component", `there is no component named ${name}`, use?.place, hint);
}

const MOST_LISTED = 12;

function listed(names: readonly string[]): string {
  return [...names.slice(0, MOST_LISTED), ...(names.length > MOST_LISTED ? ["…"] : [])].join(", ");
}
