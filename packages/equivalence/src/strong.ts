/**
 * Two programs are strongly equivalent where they have the same here-and-there models (Lifschitz,
 * Pearce and Valverde, Strongly Equivalent Logic Programs). One call of the solver looks for a
 * pair of worlds that only one of them has, and the proof of their theorem makes a context of it.
 */
import type { Meter, Task } from "@nonmono/core";
import { Circuit } from "./circuit.js";
import type { ContextRule, Pair, Side } from "./side.js";
import { breach, type Given, showsDifferently, worldOf } from "./worlds.js";

/** Rules under which the two sides have different models, or undefined if there are none. */
export function* separatingContext(
  sides: Pair<Side>,
  meter: Meter,
): Task<ContextRule[] | undefined> {
  const circuit = new Circuit(sides[0], [], meter);
  const texts = [...new Set(sides.flatMap(({ atoms }) => [...atoms.keys()]))];
  const there = new Map(texts.map((text) => [text, circuit.free()]));
  const here = new Map(
    Array.from(there, ([text, literal]) => [text, circuit.and([literal, -circuit.free()])]),
  );

  const readings = [];
  for (const side of sides) {
    const upper = yield* worldOf(circuit, side, givenBy(there, side));
    const lower = yield* worldOf(circuit, side, givenBy(here, side), upper);
    const isModel = -(yield* breach(circuit, side, upper));
    const holds = circuit.and([isModel, -(yield* breach(circuit, side, lower, upper))]);
    readings.push({ view: [side, upper] as const, isModel, holds });
  }
  const [one, other] = readings;
  const areModels = circuit.and([one.isModel, other.isModel]);
  const showsMore = circuit.and([areModels, showsDifferently(circuit, one.view, other.view)]);
  const worldsDiffer = circuit.differ(one.holds, other.holds);
  circuit.require(circuit.or([worldsDiffer, showsMore]));

  const found = yield* circuit.solve();
  if (!found) return undefined;
  const isTrue = (literal: number): boolean => found.solver.isTrue(found.literalOf(literal));
  const setOf = (world: ReadonlyMap<string, number>): Set<string> =>
    new Set([...world].filter(([, literal]) => isTrue(literal)).map(([text]) => text));
  const upper = setOf(there);
  const isProper = isTrue(areModels) && isTrue(worldsDiffer);
  return contextFor(isProper ? setOf(here) : upper, upper, texts);
}

function givenBy(world: ReadonlyMap<string, number>, { atoms }: Side): Given {
  const given = new Map<number, number>();
  for (const [text, literal] of world) {
    const atom = atoms.get(text);
    if (atom !== undefined) given.set(atom, literal);
  }
  return given;
}

/**
 * The atoms here are facts, and the others of `there` stand on one loop, so no third set between
 * the two can satisfy a reduct. The constraints leave `there` as the only candidate.
 */
function contextFor(
  here: ReadonlySet<string>,
  there: ReadonlySet<string>,
  texts: readonly string[],
): ContextRule[] {
  const gap = [...there].filter((text) => !here.has(text));
  const loop = gap.map((head, at) => ({ head, positive: gap[(at + 1) % gap.length] }));
  return [
    ...texts.filter((text) => !there.has(text)).map((positive) => ({ positive })),
    ...gap.map((negative) => ({ negative })),
    ...Array.from(here, (head) => ({ head })),
    ...(loop.length > 1 ? loop : []),
  ];
}
