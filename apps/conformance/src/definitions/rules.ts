/** Ground rules and sets of atoms, as the papers handle them. */
import { type Atom, build, createProgram, type Program, parse } from "@nonmono/syntax";
import { parseGroundAtom } from "@nonmono/syntax/internal";
import type { GroundRule, PlainModel } from "@nonmono/testkit";

export type Atoms = ReadonlySet<string>;

export function programOf(rules: readonly GroundRule[]): Program {
  const atomOf = (text: string): Atom => parseGroundAtom(text, "asp");
  return createProgram(
    rules.map(({ head, positive, negative }) =>
      build.rule(build.disjunction(head.map(atomOf)), [
        ...positive.map(atomOf),
        ...negative.map(atomOf).map(build.not),
      ]),
    ),
  );
}

export function withFact(program: Program, atom: string): Program {
  return createProgram([...program.statements, ...parse(`${atom}.`).statements]);
}

export function total(atoms: Iterable<string>): PlainModel {
  return { true: [...atoms], undefined: [] };
}

export function atomsIn({ head, positive, negative }: GroundRule): string[] {
  return [...head, ...positive, ...negative];
}

export function predicateIn(atom: string): string {
  return atom.split("(")[0];
}

/** Applies the rules to `start` until nothing is new. `not a` holds where `a` is not in `assumed`. */
export function closure(
  rules: readonly GroundRule[],
  assumed: Atoms,
  start: Atoms = new Set(),
): Atoms {
  const reduct = rules.filter(({ negative }) => !negative.some((atom) => assumed.has(atom)));
  for (let atoms = start; ; ) {
    const applied = reduct.filter(({ positive }) => positive.every((atom) => atoms.has(atom)));
    const next = new Set([...atoms, ...applied.flatMap(({ head }) => head)]);
    if (next.size === atoms.size) return atoms;
    atoms = next;
  }
}

/** The model, unless it makes the body of a constraint true. */
export function unlessRejected(model: PlainModel, rules: readonly GroundRule[]): PlainModel[] {
  const isTrue = (atom: string): boolean => model.true.includes(atom);
  const isFalse = (atom: string): boolean => !isTrue(atom) && !model.undefined.includes(atom);
  const isBroken = ({ head, positive, negative }: GroundRule): boolean =>
    head.length === 0 && positive.every(isTrue) && negative.every(isFalse);
  return rules.some(isBroken) ? [] : [model];
}

/** The knowledge order: what the first makes true or false, so does the second. */
export function saysNoMore(first: PlainModel, second: PlainModel): boolean {
  const possible = [...first.true, ...first.undefined];
  return (
    first.true.every((atom) => second.true.includes(atom)) &&
    [...second.true, ...second.undefined].every((atom) => possible.includes(atom))
  );
}

/** What is true in all of some models. */
export function cautious(models: readonly PlainModel[]): string[] {
  return models[0].true.filter((atom) => models.every((model) => model.true.includes(atom)));
}
