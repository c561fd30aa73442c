// Random programs as text, so that they try the parser and clingo's odd corners too.
import fc from "fast-check";

const PREDICATES = [
  ["a", 0],
  ["b", 0],
  ["p", 1],
  ["q", 1],
  ["r", 2],
];
const COMPARATORS = ["=", "!=", "<", "<=", ">", ">="];

// clingo loses models where the condition of a conditional literal, or of an element of a head with
// guards, is recursive: it has none for `2 { a; b : a }.` The reference semantics covers those.
const INPUT_CONDITIONS = ["d(L)", "e(L)", "d(L), not e(L)", "e(L), L > 1"];

class Writer {
  constructor(random) {
    this.random = random;
  }

  int(low, high) {
    return this.random.nextInt(low, high);
  }

  chance(percent) {
    return this.int(1, 100) <= percent;
  }

  pick(items) {
    return items[this.int(0, items.length - 1)];
  }

  some(low, high, make) {
    return Array.from({ length: this.int(low, high) }, make);
  }

  /** An argument that is one of finitely many values, whatever the variables are. */
  argument(variables) {
    if (variables.length > 0 && this.chance(70)) {
      const name = this.pick(variables);
      return this.chance(88) ? name : this.pick([`3-${name}`, `${name}\\2+1`, `|${name}-2|`]);
    }
    return this.chance(88) ? this.pick(["1", "2"]) : this.pick(["1..2", "(1;2)", "c", "f(1)"]);
  }

  term(variables) {
    if (this.chance(70)) return this.argument(variables);
    const operator = this.pick(["+", "-", "*", "/", "\\", "&", "?", "^"]);
    return `${this.pick([...variables, "1", "-2"])}${operator}(${this.pick([...variables, "2", "0"])})`;
  }

  atom(variables, anonymous = false) {
    const [name, arity] = this.pick(PREDICATES);
    const args = this.some(arity, arity, () =>
      anonymous && this.chance(20) ? "_" : this.argument(variables),
    );
    const sign = !args.includes("_") && this.chance(4) ? "-" : "";
    return `${sign}${name}${arity > 0 ? `(${args})` : ""}`;
  }

  sign() {
    return this.pick(["", "", "", "", "", "not ", "not ", "not ", "not not "]);
  }

  literal(variables) {
    if (this.chance(82)) return `${this.sign()}${this.atom(variables, true)}`;
    const sign = this.chance(15) ? "not " : "";
    if (this.chance(85))
      return `${sign}${this.term(variables)} ${this.pick(COMPARATORS)} ${this.term(variables)}`;
    // clingo finds `not 3 > 2 > 1/0` true, so a chain has no term that may lack a value.
    const [a, b, c] = this.some(3, 3, () => this.pick([...variables, "1", "2", "c"]));
    return `${sign}${a} ${this.pick(COMPARATORS)} ${b} ${this.pick(COMPARATORS)} ${c}`;
  }

  binder(name) {
    return this.pick([
      `d(${name})`,
      `d(${name})`,
      `p(${name})`,
      `q(${name})`,
      `r(${name},_)`,
      `${name} = 1..2`,
      `d(${name}+1)`,
      `p(f(${name}))`,
      `0 < ${name} < 3`,
    ]);
  }

  /** A condition, and the variables that it leaves bound. */
  condition(variables) {
    const local = this.chance(65) ? ["L"] : [];
    const scope = [...variables, ...local];
    return [
      [...local.map((name) => this.binder(name)), ...this.some(0, 1, () => this.literal(scope))],
      scope,
    ];
  }

  conditioned(variables, write) {
    const [condition, scope] = this.condition(variables);
    return condition.length === 0 ? write(scope) : `${write(scope)} : ${condition.join(", ")}`;
  }

  tuple(scope) {
    const weight = this.chance(50) ? this.pick(["1", "2", "-1", "-2", "0"]) : this.term(scope);
    return [weight, ...this.some(0, 1, () => this.argument(scope))].join(",");
  }

  guarded(variables, set) {
    const bound = () => (this.chance(80) ? this.int(-1, 3) : this.argument(variables));
    const left = this.chance(45) ? `${bound()} ${this.pick([...COMPARATORS, ""])} ` : "";
    const right =
      left === "" || this.chance(30) ? ` ${this.pick([...COMPARATORS, ""])} ${bound()}` : "";
    return `${left}${set}${right}`;
  }

  function() {
    return this.pick(["#count", "#sum", "#sum", "#sum+", "#min", "#max"]);
  }

  aggregate(variables) {
    const element = () => {
      const [condition, scope] = this.condition(variables);
      return `${this.tuple(scope)} : ${[...condition, this.literal(scope)].join(", ")}`;
    };
    return `${this.function()} { ${this.some(1, 3, element).join("; ")} }`;
  }

  set(variables, write) {
    return `{ ${this.some(1, 3, () => this.conditioned(variables, write)).join("; ")} }`;
  }

  /** Its local variable has a name of its own, as clingo lets it leak into the body's conditions. */
  headSet(variables, write) {
    const element = () =>
      this.chance(40)
        ? write(variables)
        : `${write([...variables, "H"])} : ${this.pick(INPUT_CONDITIONS).replaceAll("L", "H")}`;
    return `{ ${this.some(1, 3, element).join("; ")} }`;
  }

  goal(variables) {
    const kind = this.int(1, 100);
    if (kind <= 60) return this.literal(variables);
    if (kind <= 80) return this.sign() + this.guarded(variables, this.aggregate(variables));
    if (kind <= 90)
      return (
        this.sign() +
        this.guarded(
          variables,
          this.set(variables, (scope) => this.sign() + this.atom(scope)),
        )
      );
    return `${this.literal([...variables, "L"])} : ${this.pick(INPUT_CONDITIONS)}`;
  }

  body(least = 0) {
    const variables = ["X", "Y"].slice(0, this.pick([0, 0, 1, 1, 2]));
    const goals = [
      ...variables.map((name) => this.binder(name)),
      ...this.some(least, 2, () => this.goal(variables)),
    ];
    return [goals.join("; "), variables];
  }

  head(variables) {
    const kind = this.int(1, 100);
    if (kind <= 45) return this.atom(variables);
    if (kind <= 60) return this.set(variables, (scope) => this.atom(scope));
    if (kind <= 72)
      return this.guarded(
        variables,
        this.headSet(variables, (scope) => this.atom(scope)),
      );
    if (kind <= 80) {
      const element = (scope) => `${this.tuple(scope)} : ${this.atom(scope)}`;
      // In a head, clingo's #sum+ adds negative weights: `#sum+ { -2 : a; 2 : a } = 0.` allows a.
      const name = this.pick(["#count", "#sum", "#min", "#max"]);
      return this.guarded(variables, `${name} ${this.headSet(variables, element)}`);
    }
    const disjunct = () =>
      this.chance(25)
        ? `${this.atom([...variables, "L"])} : ${this.pick(["d(L)", "e(L)"])}`
        : `${this.chance(15) ? this.sign() : ""}${this.atom(variables)}`;
    return this.some(1, 3, disjunct).join("; ");
  }

  statement() {
    const kind = this.int(1, 100);
    const [body, variables] = this.body(kind > 76 ? 1 : 0);
    if (kind <= 76) return `${this.head(variables)} :- ${body}.`;
    if (kind <= 81) return `:- ${body}.`;
    if (kind <= 88) return `s(S) :- S = ${this.aggregate(variables)}; ${body}.`;
    if (kind <= 93)
      return `:~ ${body}. [${this.term(variables)}@${this.int(0, 1)},${this.argument(variables)}]`;
    if (kind <= 96) return `#show t(${this.term(variables)}) : ${body}.`;
    if (kind <= 98)
      return `#edge (${this.argument(variables)},${this.argument(variables)}) : ${body}.`;
    return `#heuristic ${this.atom(variables)} : ${body}. [${this.int(-2, 2)},${this.pick(["level", "sign", "true", "init"])}]`;
  }

  program() {
    const inputs = [
      "d(1..2).",
      this.pick(["{ e(1..2) }.", "e(2).", "{ e(1) }.", "#external e(1..2). [free]"]),
    ];
    return [...inputs, ...this.some(2, 7, () => this.statement())];
  }
}

class Lines extends fc.Arbitrary {
  generate(random) {
    return new fc.Value(new Writer(random).program(), undefined);
  }

  canShrinkWithoutContext() {
    return false;
  }

  shrink(lines) {
    return fc.Stream.of(
      ...lines.map((_, index) => new fc.Value(lines.toSpliced(index, 1), undefined)),
    );
  }
}

/** The lines of a program. It shrinks by dropping lines. */
export const clingoLines = new Lines();
