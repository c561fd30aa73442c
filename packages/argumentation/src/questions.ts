/** What can be asked of a framework. Bad input throws a `ProgramError`. */

import { closest } from "@nonmono/base/internal";
import type { Meter, Options, Results, Task } from "@nonmono/core";
import { finish, finishAsync, metered, results } from "@nonmono/core/internal";
import { programError } from "@nonmono/syntax/internal";
import { AbstractReasoner } from "./abstract.js";
import { witnessFor } from "./acceptance.js";
import { AssumptionReasoner } from "./assumptions.js";
import { attackGraphOf } from "./attack-graph.js";
import { countOf } from "./count.js";
import {
  checkFramework,
  type Extension,
  type ExtensionSemantics,
  extensionSemantics,
  type Framework,
} from "./framework.js";
import type { Members, Reasoner } from "./reasoner.js";
import { extensionsOf } from "./semantics.js";
import { Theory } from "./theory.js";

/** The answer of `credulous` or `sceptical`. */
export interface Acceptance {
  readonly accepted: boolean;
  /** The extension that proves a credulous yes, or a sceptical no. */
  readonly witness?: Extension;
}

/** What a set has, what it attacks, and the rest. */
export type Labelling = Readonly<Record<"in" | "out" | "undecided", readonly string[]>>;

/** Every extension, each found when it is asked for. */
export function extensions(
  framework: Framework,
  semantics: ExtensionSemantics,
  options: Options = {},
): Results<Extension> {
  const reasoner = reasonerFor(framework, semantics);
  return results<Extension>(function* ({ meter }) {
    meter.phase = "solving";
    for (const set of extensionsOf(reasoner, semantics, meter)) yield set && named(set, reasoner);
  }, options);
}

/** Some extension, if there is one. Like all that have one result, it throws at a limit. */
export function extension(
  framework: Framework,
  semantics: ExtensionSemantics,
  options: Options = {},
): Extension | undefined {
  return finish(findExtension(framework, semantics, options));
}

/** As `extension`, and the event loop turns meanwhile. */
export function extensionAsync(
  framework: Framework,
  semantics: ExtensionSemantics,
  options: Options = {},
): Promise<Extension | undefined> {
  return finishAsync(findExtension(framework, semantics, options));
}

function* findExtension(
  framework: Framework,
  semantics: ExtensionSemantics,
  options: Options,
): Task<Extension | undefined> {
  const reasoner = reasonerFor(framework, semantics);
  const cheapest = semantics === "complete" ? "grounded" : semantics;
  return yield* settled(function* (meter) {
    for (const set of extensionsOf(reasoner, cheapest, meter)) {
      if (set) return named(set, reasoner);
      yield;
    }
    return undefined;
  }, options);
}

/** The number of extensions. Throws a `LimitError` at a limit. */
export function countExtensions(
  framework: Framework,
  semantics: ExtensionSemantics,
  options: Options = {},
): bigint {
  return finish(counting(framework, semantics, options));
}

/** As `countExtensions`, and the event loop turns meanwhile. */
export function countExtensionsAsync(
  framework: Framework,
  semantics: ExtensionSemantics,
  options: Options = {},
): Promise<bigint> {
  return finishAsync(counting(framework, semantics, options));
}

function* counting(
  framework: Framework,
  semantics: ExtensionSemantics,
  options: Options,
): Task<bigint> {
  return yield* settled(
    (meter) => countOf(reasonerFor(framework, semantics), semantics, meter),
    options,
  );
}

/** Whether some extension has the argument, or derives the sentence. */
export function credulous(
  framework: Framework,
  semantics: ExtensionSemantics,
  claim: string,
  options: Options = {},
): Acceptance {
  return finish(decideCredulously(framework, semantics, claim, options));
}

/** As `credulous`, and the event loop turns meanwhile. */
export function credulousAsync(
  framework: Framework,
  semantics: ExtensionSemantics,
  claim: string,
  options: Options = {},
): Promise<Acceptance> {
  return finishAsync(decideCredulously(framework, semantics, claim, options));
}

function* decideCredulously(
  framework: Framework,
  semantics: ExtensionSemantics,
  claim: string,
  options: Options,
): Task<Acceptance> {
  const witness = yield* witnessOf(framework, semantics, claim, true, options);
  return witness ? { accepted: true, witness } : { accepted: false };
}

/** Whether every extension does. Where there is no extension, everything is accepted. */
export function sceptical(
  framework: Framework,
  semantics: ExtensionSemantics,
  claim: string,
  options: Options = {},
): Acceptance {
  return finish(decideSceptically(framework, semantics, claim, options));
}

/** As `sceptical`, and the event loop turns meanwhile. */
export function scepticalAsync(
  framework: Framework,
  semantics: ExtensionSemantics,
  claim: string,
  options: Options = {},
): Promise<Acceptance> {
  return finishAsync(decideSceptically(framework, semantics, claim, options));
}

function* decideSceptically(
  framework: Framework,
  semantics: ExtensionSemantics,
  claim: string,
  options: Options,
): Task<Acceptance> {
  const witness = yield* witnessOf(framework, semantics, claim, false, options);
  return witness ? { accepted: false, witness } : { accepted: true };
}

/** Sorts the arguments, or the assumptions, by how they stand to a set. */
export function labelling(framework: Framework, set: Extension): Labelling {
  const reasoner = reasonerOf(framework);
  const accepted = new Set(membersNamed(set, reasoner));
  const attacked = reasoner.attackedBy([...accepted]);
  const those = (test: (member: number) => boolean): Extension =>
    named(reasoner.members.filter(test), reasoner);
  return {
    in: those((member) => accepted.has(member)),
    out: those((member) => !accepted.has(member) && attacked[member] === 1),
    undecided: those((member) => !accepted.has(member) && attacked[member] === 0),
  };
}

/** The sentences that a set of assumptions derives, itself among them. */
export function conclusions(framework: Framework, set: Extension): string[] {
  const reasoner = reasonerOf(framework);
  const supported = reasoner.supportedBy(membersNamed(set, reasoner));
  return reasoner.names.filter((_, node) => supported[node]);
}

function* witnessOf(
  framework: Framework,
  semantics: ExtensionSemantics,
  name: string,
  isSupported: boolean,
  options: Options,
): Task<Extension | undefined> {
  const reasoner = reasonerFor(framework, semantics);
  const claim = reasoner.names.indexOf(name);
  if (claim < 0) {
    throw unknown(framework.kind === "abstract" ? "argument" : "sentence", name, reasoner.names);
  }
  const demand = { claim, isSupported };
  const set = yield* settled((meter) => witnessFor(reasoner, semantics, demand, meter), options);
  return set && named(set, reasoner);
}

function reasonerOf(framework: Framework): Reasoner {
  checkFramework(framework);
  if (framework.kind !== "abstract") return new AssumptionReasoner(new Theory(framework));
  const numbered = attackGraphOf(framework);
  return new AbstractReasoner(numbered.graph, numbered.arguments);
}

const TONIS: readonly ExtensionSemantics[] = ["admissible", "preferred", "stable"];

function reasonerFor(framework: Framework, semantics: ExtensionSemantics): Reasoner {
  if (!extensionSemantics.includes(semantics)) {
    const hint = `choose one of ${extensionSemantics.join(", ")}`;
    throw programError("usage", `there is no semantics named ${semantics}`, undefined, hint);
  }
  const reasoner = reasonerOf(framework);
  if (reasoner.isFlat || TONIS.includes(semantics)) return reasoner;
  const message = `${semantics} is not defined where an assumption heads a rule, or a retractible is no assumption`;
  throw programError("non-flat", message, undefined, `choose one of ${TONIS.join(", ")}`);
}

function* settled<Value>(task: (meter: Meter) => Task<Value>, options: Options): Task<Value> {
  return (yield* metered(({ meter }) => task(meter), options)).value;
}

function named(set: Members, { names }: Reasoner): Extension {
  return set.map((member) => names[member]);
}

export function membersNamed(
  set: Extension,
  { names, members }: Pick<Reasoner, "names" | "members">,
): Members {
  const numbers = new Map(members.map((member) => [names[member], member]));
  return set.map((name) => {
    const member = numbers.get(name);
    if (member === undefined) throw unknown("argument or assumption", name, numbers.keys());
    return member;
  });
}

function unknown(kind: string, name: string, names: Iterable<string>): Error {
  const meant = closest(name, names);
  const message = `the framework has no ${kind} named ${name}`;
  return programError("unknown-argument", message, undefined, meant && `did you mean ${meant}?`);
}
