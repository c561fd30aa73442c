/** Every small ground program, for the exhaustive mode. */
import {
  type Atom,
  build,
  classify,
  createProgram,
  type Program,
  type Rule,
} from "@nonmono/syntax";
import { match } from "ts-pattern";
import { product } from "../reference/values.js";
import { DISJUNCTIVE, type ProgramClass } from "./skeleton.js";

export interface Language {
  readonly class: ProgramClass;
  readonly constraints: boolean;
  readonly classicalNegation: boolean;
}

/**
 * Every set of rules over `a`, `b` and `c`, or over `a`, `b` and their classical negations, with at
 * most `size` occurrences of atoms. Smaller programs come first.
 */
export function* programsUpTo(size: number, language: Language): Generator<Program> {
  const rules = rulesUpTo(size, language);
  function* extensions(chosen: Rule[], from: number, left: number): Generator<Rule[]> {
    if (left === 0) yield chosen;
    for (let at = from; at < rules.length && rules[at].size <= left; at++) {
      yield* extensions([...chosen, rules[at].rule], at + 1, left - rules[at].size);
    }
  }
  for (let total = 0; total <= size; total++) {
    for (const chosen of extensions([], 0, total)) {
      const program = createProgram(chosen);
      if (isInClass(program, language.class)) yield program;
    }
  }
}

function rulesUpTo(size: number, language: Language): { rule: Rule; size: number }[] {
  const atoms = language.classicalNegation
    ? ["a", "b"].flatMap((name) => [build.atom(name), build.atom(name, [], true)])
    : ["a", "b", "c"].map((name) => build.atom(name));
  const sets = product<Atom[]>(atoms.map((atom) => [[], [atom]])).map((row) => row.flat());
  const heads = sets.filter(({ length }) =>
    length === 0 ? language.constraints : length === 1 || DISJUNCTIVE.includes(language.class),
  );
  const negatives = language.class === "definite" ? [[]] : sets;
  const bodies = sets.flatMap((set) =>
    negatives.map((negative) => [...set, ...negative.map(build.not)]),
  );

  return heads
    .flatMap((head) =>
      bodies.map((body) => ({
        rule: build.rule(build.disjunction(head), body),
        size: head.length + body.length,
      })),
    )
    .filter((each) => each.size > 0 && each.size <= size)
    .sort((a, b) => a.size - b.size);
}

export function isInClass(program: Program, programClass: ProgramClass): boolean {
  return match(programClass)
    .with("definite", "normal", "disjunctive", () => true)
    .with("stratified", () => classify(program).stratified)
    .with("tight", () => classify(program).tight)
    .with("head-cycle-free", () => classify(program).headCycleFree)
    .with("acyclic", () => classify(program).stratified && classify(program).tight)
    .exhaustive();
}
