/**
 * Whether the target program has a match for every model of the source: a model that shows the same
 * under the same switches.
 *
 * The solver is asked for a model of the source on which each strategy so far fails. That a
 * candidate is not stable is something it can guess: the candidate breaks a rule, or a smaller set
 * satisfies its reduct. If the target has a match for that model all the same, the match teaches
 * a new strategy. Where the programs hide nothing, the first strategy is the only one, and this
 * is the method of Janhunen and Oikarinen, Automated Verification of Weak Equivalence within the
 * smodels System.
 */
import { append, componentsOf } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import { Circuit } from "./circuit.js";
import { Models, type Observation, observe, type Values, valuesIn } from "./models.js";
import type { Side } from "./side.js";
import { type Match, type Strategy, strategyFor } from "./strategy.js";
import { breach, type Given, showsDifferently, type World, worldOf } from "./worlds.js";

/** Enough that two unrelated atoms of a large program hardly ever agree in all. */
const SAMPLES = 32;

/** A model of the source that has no match, if there is one. */
export function* unmatched(
  source: Side,
  target: Side,
  meter: Meter,
): Task<Observation | undefined> {
  const circuit = new Circuit(source, source.rules, meter);
  const matches: Match[] = [];
  let targets: Models | undefined;

  function* findMatch(values: Values, strategy: Strategy): Task<Match | undefined> {
    targets ??= yield* Models.of(target, meter);
    const wished = [...strategy].flatMap(([atom, from]) =>
      typeof from === "boolean" ? [] : values[Math.abs(from)] === from > 0 ? atom : -atom,
    );
    const found = yield* targets.matching(observe(source, values), wished);
    return found && { source: values, target: found };
  }

  for (let strategy = strategyFor(source, target, matches); ; ) {
    circuit.require(yield* failure(circuit, source, target, strategy));
    const found = yield* circuit.solve();
    if (!found) return undefined;
    const model = valuesIn(found, source);
    const match = yield* findMatch(model, strategy);
    if (!match) return observe(source, model);

    // Without samples, each round would set just one hidden atom right.
    const sources = matches.length === 0 ? yield* Models.of(source, meter) : undefined;
    for (let count = 0; sources && count < SAMPLES; count++) {
      const sample = (yield* sources.random()) ?? model;
      const partner = yield* findMatch(sample, strategyFor(source, target, [match, ...matches]));
      if (!partner) return observe(source, sample);
      matches.push(partner);
    }
    matches.push(match);
    strategy = strategyFor(source, target, matches);
  }
}

/** Can be made true just where the strategy's candidate is no match. */
function* failure(circuit: Circuit, source: Side, target: Side, strategy: Strategy): Task<number> {
  const { top } = circuit;
  const given = new Map<number, number>();
  for (const [atom, from] of strategy) {
    given.set(atom, typeof from === "number" ? from : from ? top : -top);
  }
  const own = new Map([...source.atoms.values(), ...source.switches].map((atom) => [atom, atom]));
  const model = yield* worldOf(circuit, source, own);
  // The solver would otherwise prove this anew for each rule that the target shares.
  circuit.require(-(yield* breach(circuit, source, model)));
  const candidate = yield* worldOf(circuit, target, given);

  const kept = new Map<number, number>();
  for (const [atom, literal] of given) kept.set(atom, circuit.and([literal, -circuit.free()]));
  const smaller = yield* worldOf(circuit, target, kept, candidate);
  const isUnstable = circuit.and([
    dropsFromOneComponent(circuit, target, candidate, kept),
    -(yield* breach(circuit, target, smaller, candidate)),
    yield* minimalityOf(circuit, source, model, keptInSource(given, kept, own)),
  ]);
  return circuit.or([
    yield* breach(circuit, target, candidate),
    showsDifferently(circuit, [source, model], [target, candidate]),
    isUnstable,
  ]);
}

/** A set that is not minimal has an unfounded part within one component of the positive graph. */
function dropsFromOneComponent(circuit: Circuit, side: Side, there: World, kept: Given): number {
  const supports = new Map<number, number[]>();
  for (const { head, body } of side.rules) {
    for (const atom of head) for (const each of body) if (each > 0) append(supports, atom, each);
  }
  const atoms = Array.from({ length: side.atomCount }, (_, at) => at + 1);
  const drops = componentsOf(atoms, (atom) => supports.get(atom) ?? [])
    .map((component) =>
      circuit.or(
        component.map((atom) => circuit.and([there[atom], -(kept.get(atom) ?? there[atom])])),
      ),
    )
    .filter((literal) => literal !== -circuit.top);
  if (drops.length < 2) return circuit.or(drops);
  const several = circuit.atLeast(drops, { bound: 2, weights: drops.map(() => 1) });
  return circuit.and([circuit.or(drops), -several]);
}

/** The smaller set, carried back to the atoms of the source that the strategy has read. */
function keptInSource(given: Given, kept: Given, own: Given): Given {
  const carried = new Map<number, number>();
  for (const [atom, literal] of kept) {
    const from = given.get(atom) ?? 0;
    if (own.has(from)) carried.set(from, literal);
  }
  return carried;
}

/**
 * The source's model is stable, so a smaller set breaks its reduct. This follows from the rest, but
 * only by an induction that the solver is bad at. Stated, it tells at once that the smaller set
 * must break a rule which the target lacks.
 */
function* minimalityOf(circuit: Circuit, side: Side, model: World, kept: Given): Task<number> {
  const smaller = yield* worldOf(circuit, side, kept, model);
  const drops = Array.from(kept, ([atom, literal]) => circuit.and([model[atom], -literal]));
  return circuit.or([-circuit.or(drops), yield* breach(circuit, side, smaller, model)]);
}
