/**
 * The logic of here-and-there as a circuit. A world gives each atom of a side a literal of the
 * circuit. `there` is a candidate model, and `here` a subset that is held against its reduct.
 *
 * Only some atoms are given. Each other is derived, as the least fixpoint of the rules in which it
 * is the one head that is not given. The grounder's auxiliary atoms are always derived, so an
 * aggregate has in both worlds the value that the user's atoms give it.
 */
import { append, componentsOf } from "@nonmono/base/internal";
import type { Task } from "@nonmono/core";
import type { Circuit } from "./circuit.js";
import type { GroundRule, Side } from "./side.js";

/** By atom. */
export type World = readonly number[];

/** Literals for some atoms. */
export type Given = ReadonlyMap<number, number>;

/** For each atom that is not given, the rules that derive it. */
export function definitionsIn(
  side: Side,
  isGiven: (atom: number) => boolean,
): Map<number, GroundRule[]> {
  const definitions = new Map<number, GroundRule[]>();
  for (let atom = 1; atom <= side.atomCount; atom++) if (!isGiven(atom)) definitions.set(atom, []);
  for (const rule of side.rules) {
    const derived = rule.head.filter((atom) => !isGiven(atom));
    if (derived.length > 1 && !rule.isChoice) continue;
    for (const atom of derived) append(definitions, atom, rule);
  }
  return definitions;
}

/** The recursive components of the derived atoms, each after those that it reads. */
export function componentsIn(definitions: ReadonlyMap<number, GroundRule[]>): number[][] {
  return componentsOf([...definitions.keys()], (atom) =>
    (definitions.get(atom) ?? []).flatMap(({ body }) => body.map(Math.abs)),
  );
}

/** With `there`, the result is a world `here` below it. */
export function* worldOf(circuit: Circuit, side: Side, given: Given, there?: World): Task<World> {
  const world = Array.from({ length: side.atomCount + 1 }, (_, atom) => given.get(atom) ?? 0);
  const definitions = definitionsIn(side, (atom) => given.has(atom));
  const besides = (atom: number, { head, isChoice }: GroundRule): number[] => [
    ...(isChoice ? [] : head.filter((other) => other !== atom).map((other) => -world[other])),
    ...(there ? [there[atom]] : []),
  ];

  for (const component of componentsIn(definitions)) {
    const [first] = component;
    const rulesOf = (atom: number): GroundRule[] => definitions.get(atom) ?? [];
    const readsFirst = ({ body }: GroundRule): boolean =>
      body.some((literal) => Math.abs(literal) === first);
    if (component.length === 1 && !rulesOf(first).some(readsFirst)) {
      const cases = rulesOf(first).map((rule) =>
        circuit.and([bodyOf(circuit, rule, world, there), ...besides(first, rule)]),
      );
      world[first] = circuit.or(cases);
    } else {
      // A gate is read classically, so a recursion needs rules of its own.
      for (const atom of component) world[atom] = circuit.atom();
      for (const atom of component) {
        for (const rule of rulesOf(atom)) {
          const body = circuit.atom();
          const literals = literalsOf(rule, world, there);
          circuit.add({ head: [body], body: literals, weighting: rule.weighting });
          circuit.add({ head: [world[atom]], body: [body, ...besides(atom, rule)] });
        }
      }
    }
    if (circuit.meter.tick(component.length)) yield;
  }
  return world;
}

/** Holds where `here` breaks the reduct by `there`. With one world, where that is no model. */
export function* breach(
  circuit: Circuit,
  side: Side,
  here: World,
  there: World = here,
): Task<number> {
  const breaches: number[] = [];
  for (const rule of side.rules) {
    const { head, isChoice } = rule;
    const unmet = isChoice
      ? [circuit.or(head.map((atom) => circuit.and([there[atom], -here[atom]])))]
      : head.map((atom) => -here[atom]);
    breaches.push(circuit.and([bodyOf(circuit, rule, here, there), ...unmet]));
    if (circuit.meter.tick()) yield;
  }
  return circuit.or(breaches);
}

/** Holds where the two sides, each in its world, do not show the same. */
export function showsDifferently(
  circuit: Circuit,
  [one, inOne]: readonly [Side, World],
  [other, inOther]: readonly [Side, World],
): number {
  const texts = new Set([...one.shown.keys(), ...other.shown.keys()]);
  const shows = ({ shown }: Side, world: World, text: string): number => {
    const atom = shown.get(text);
    return atom === undefined ? -circuit.top : world[atom];
  };
  return circuit.or(
    Array.from(texts, (text) =>
      circuit.differ(shows(one, inOne, text), shows(other, inOther, text)),
    ),
  );
}

function literalsOf({ body }: GroundRule, here: World, there: World = here): number[] {
  return body.map((literal) => (literal > 0 ? here[literal] : -there[-literal]));
}

function bodyOf(circuit: Circuit, rule: GroundRule, here: World, there?: World): number {
  const literals = literalsOf(rule, here, there);
  return rule.weighting ? circuit.atLeast(literals, rule.weighting) : circuit.and(literals);
}
