/** Turns rules over letters into a program: each letter becomes a predicate. */
import { type Atom, build, type Literal, type Rule, type Term } from "@nonmono/syntax";
import { ANONYMOUS, variablesIn } from "@nonmono/syntax/internal";
import type { Dice } from "../dice.js";
import type { Shape } from "./skeleton.js";

export interface Lifting {
  readonly letters: number;
  readonly variables: boolean;
  /** The second letter of each pair is the classical negation of the first. */
  readonly complements: readonly (readonly number[])[];
}

type Predicate = Pick<Atom, "name" | "negated"> & { readonly arity: number };

const DOMAIN = "dom";
const CONSTANTS: readonly Term[] = [build.integer(1), build.integer(2), build.func("k")];

export function nameOf(letter: number): string {
  return letter < 26 ? String.fromCharCode(97 + letter) : `a${letter}`;
}

export function lift(shapes: readonly Shape[], lifting: Lifting, dice: Dice): Rule[] {
  const predicates = predicatesFor(lifting, dice);
  const constants = dice.shuffle(CONSTANTS).slice(0, dice.chance(0.15) ? 3 : 2);

  function ruleOf(shape: Shape): Rule {
    // Mostly the same arguments throughout, which keeps the shape's loops in the instances.
    const isUniform = new Set(shape.head).size === shape.head.length && dice.chance(0.55);
    const isGround = dice.chance(
      shape.head.length + shape.positive.length + shape.negative.length > 1 ? 0.1 : 0.7,
    );
    const argument = (position: number): Term => {
      if (isGround || dice.chance(isUniform ? 0.05 : 0.2)) return dice.pick(constants);
      return build.variable(isUniform ? "XY"[position] : dice.pick(["X", "X", "Y", "Y", "Z"]));
    };
    const atom =
      (isInBody: boolean) =>
      (letter: number): Atom => {
        const { name, arity, negated } = predicates[letter];
        const args = Array.from({ length: arity }, (_, position) =>
          isInBody && !negated && dice.chance(0.06)
            ? build.variable(ANONYMOUS)
            : argument(position),
        );
        return build.atom(name, args, negated);
      };

    const head = shape.head.map(atom(false));
    const positive = shape.positive.map(atom(true));
    const negative = shape.negative.map(atom(true));
    const bound = namesIn(positive);
    const used = namesIn([...head, ...positive, ...negative]);
    const guards = used
      .filter((name) => !bound.includes(name))
      .map((name) => build.atom(DOMAIN, [build.variable(name)]));
    const tests = used.length > 0 && dice.chance(0.12) ? [comparison(used, constants, dice)] : [];
    return build.rule(build.disjunction(head), [
      ...guards,
      ...positive,
      ...negative.map(build.not),
      ...tests,
    ]);
  }

  const rules = dice.shuffle(shapes).map(ruleOf);
  if (!lifting.variables) return rules;
  const members = constants.slice(0, dice.chance(0.75) ? 2 : 1);
  return [...members.map((member) => build.rule(build.atom(DOMAIN, [member]))), ...rules];
}

function predicatesFor(lifting: Lifting, dice: Dice): Predicate[] {
  const predicates = Array.from({ length: lifting.letters }, (_, letter) => ({
    name: nameOf(letter),
    arity: lifting.variables ? dice.pick([0, 1, 1, 1, 1, 2]) : 0,
    negated: false,
  }));
  for (const [letter, complement] of lifting.complements) {
    predicates[complement] = { ...predicates[letter], negated: true };
  }
  return predicates;
}

function namesIn(atoms: readonly Atom[]): string[] {
  const names = variablesIn(atoms.flatMap(({ args }) => args)).map(({ name }) => name);
  return [...new Set(names)].filter((name) => name !== ANONYMOUS);
}

function comparison(names: readonly string[], constants: readonly Term[], dice: Dice): Literal {
  const [left, ...others] = dice.shuffle(names).map(build.variable);
  return build.comparison(
    left,
    dice.pick(["=", "!=", "!=", "<", ">="]),
    others[0] ?? dice.pick(constants),
  );
}
