/** From a constraint as it is written to propagators. Each part that is not linear gets a variable. */
import { calculate, type IntegerOperator } from "@nonmono/base/internal";
import { isInteger } from "../builtins/native.js";
import { narrow } from "../builtins/numbers.js";
import type { Machine } from "../machine/machine.js";
import { unify } from "../machine/unification.js";
import { type Cell, deref, list, Struct, Var } from "../terms/cells.js";
import { domainError } from "../terms/fault.js";
import { elementsOf, fold } from "../terms/walks.js";
import { BOOLEANS, INTEGERS, range } from "./domain.js";
import { Application, apply, isDivision, OPERATIONS, type Operation } from "./functions.js";
import { AllDifferent, AllDistinct, Element, Tuple } from "./globals.js";
import { comparison, membership, type Reifiable, Reified, type Relation, Sum } from "./linear.js";
import { Store } from "./store.js";
import { linearTerm, readDomain, readInteger } from "./terms.js";

/** `X #> Y` is `-1 * (X - Y) + 1 <= 0`. */
const COMPARISONS = new Map<string, readonly [sign: bigint, offset: number, relation: Relation]>([
  ["#=", [1n, 0, "="]],
  ["#\\=", [1n, 0, "!="]],
  ["#=<", [1n, 0, "<="]],
  ["#<", [1n, 1, "<="]],
  ["#>=", [-1n, 0, "<="]],
  ["#>", [-1n, 1, "<="]],
]);

/** On the truth values P and Q, each is `p * P + q * Q + offset` in a relation to zero. */
const CONNECTIVES = new Map<
  string,
  readonly [p: bigint, q: bigint, offset: number, relation: Relation]
>([
  ["#\\/1", [1n, 0n, 0, "="]],
  ["#/\\/2", [-1n, -1n, 2, "<="]],
  ["#\\//2", [-1n, -1n, 1, "<="]],
  ["#\\/2", [1n, 1n, -1, "="]],
  ["#==>/2", [1n, -1n, 0, "<="]],
  ["#<==/2", [-1n, 1n, 0, "<="]],
  ["#<==>/2", [1n, -1n, 0, "="]],
]);

const indicatorOf = ({ functor }: Struct): string => `${functor.name}/${functor.arity}`;

export function post(machine: Machine, constraint: Cell): boolean {
  const store = Store.of(machine);
  return (
    asArithmetic(store, deref(constraint)) ??
    store.settle(() => new Posting(store).post(deref(constraint)))
  );
}

/** Many programs use the comparisons on small known integers, for which no propagator is needed. */
function asArithmetic(store: Store, goal: Cell): boolean | undefined {
  if (!(goal instanceof Struct)) return undefined;
  const form = COMPARISONS.get(goal.functor.name);
  if (!form) return undefined;
  const [sign, offset, relation] = form;
  const [left, right] = [deref(goal.first), smallValue(goal.second, MOST_HEIGHT)];
  if (Number.isNaN(right)) return undefined;
  if (relation === "=" && left instanceof Var) return unify(store.machine, left, right);
  const difference = Number(sign) * (smallValue(left, MOST_HEIGHT) - right) + offset;
  if (Number.isNaN(difference)) return undefined;
  return relation === "<=" ? difference <= 0 : (difference === 0) === (relation === "=");
}

const MOST_HEIGHT = 6;
const PLAIN = new Map<string, IntegerOperator>([
  ["+", "add"],
  ["-", "subtract"],
  ["*", "multiply"],
  ["//", "quotient"],
  ["mod", "modulo"],
]);

/** NaN unless each step gives a safe integer. */
function smallValue(cell: Cell, height: number): number {
  const term = deref(cell);
  if (typeof term === "number") return term;
  if (!(term instanceof Struct) || term.functor.arity !== 2 || height === 0) return Number.NaN;
  const operator = PLAIN.get(term.functor.name);
  if (!operator) return Number.NaN;
  const value = calculate(
    operator,
    smallValue(term.first, height - 1),
    smallValue(term.second, height - 1),
  );
  return Number.isSafeInteger(value) ? value + 0 : Number.NaN;
}

class Posting {
  #isConsistent = true;
  /** In a reified comparison, the truth values that say that its operations have a result. */
  #definedness: Cell[] | undefined;

  constructor(readonly store: Store) {}

  post(goal: Cell): boolean {
    const { store } = this;
    const shown = (): Cell => goal;
    const integers = (cell: Cell): Cell[] =>
      elementsOf(cell).map((each) => (each instanceof Var ? each : narrow(readInteger(each))));
    if (!(goal instanceof Struct)) return store.restrict(this.#truth(goal), range(1n, 1n));
    switch (indicatorOf(goal)) {
      case "all_different/1":
        store.post(new AllDifferent(integers(goal.first), shown));
        return true;
      case "all_distinct/1":
        store.post(new AllDistinct(integers(goal.first), shown));
        return true;
      case "element/3":
        store.post(new Element([goal.first, goal.arg(2), ...integers(goal.second)], shown));
        return true;
      case "tuples_in/2": {
        const rows = elementsOf(goal.second).map((row) => elementsOf(row).map(readInteger));
        for (const tuple of elementsOf(goal.first)) {
          const own = (): Cell => this.#term("tuples_in", list([tuple]), goal.second);
          store.post(new Tuple(integers(tuple), rows, own));
        }
        return true;
      }
      case "#=/2":
        return this.#equate(deref(goal.first), deref(goal.second)) && this.#isConsistent;
      case "#<==>/2": {
        const truth = this.#truth(goal.second);
        const left = deref(goal.first);
        if (left instanceof Struct) this.#reify(this.#parts(left), truth);
        else this.#isConsistent &&= this.#equate(deref(this.#truth(left)), deref(truth));
        return this.#isConsistent;
      }
      default: {
        const isConnective = CONNECTIVES.has(indicatorOf(goal));
        const constraint = isConnective ? this.#parts(goal) : this.#primitive(goal);
        return this.#isConsistent && constraint.enforce(store, true);
      }
    }
  }

  #equate(left: Cell, right: Cell): boolean {
    const { store } = this;
    for (const [side, other] of [
      [left, right],
      [right, left],
    ]) {
      if (!(side instanceof Struct) || other instanceof Struct) continue;
      const operation = OPERATIONS.get(indicatorOf(side));
      if (!operation || operation.exact === "*") continue;
      // The other side serves as the result, where a new variable would only stand between them.
      const operands = side.args.map((arg) => this.#named(this.#sum(arg)));
      this.#apply(side, operation, operands, this.#named(this.#sum(other)));
      return true;
    }
    const sum = this.#sum(left).addSum(store, this.#sum(right), -1n);
    const { terms, constant } = sum;
    const [[x, a] = [], [y, b] = []] = terms;
    if (!x || !a) return constant === 0n;
    if (!y || !b) {
      if (constant % a !== 0n) return false;
      // As plain arithmetic, this leaves nothing in the store.
      if (store.attributeOf(x)) return store.restrict(x, range(-constant / a, -constant / a));
      return unify(store.machine, x, narrow(-constant / a));
    }
    if (terms.size === 2 && constant === 0n && a === -b) {
      return store.restrict(x, INTEGERS) && unify(store.machine, x, y);
    }
    return this.#compare(sum, "=").enforce(store, true);
  }

  #sum(expression: Cell): Sum {
    const { store } = this;
    const leaf = (term: Cell): Sum | undefined => {
      if (term instanceof Var || isInteger(term)) return new Sum().add(store, term, 1n);
      if (term instanceof Struct) return undefined;
      throw domainError("clpfd_expression", term);
    };
    return fold<Sum>(expression, leaf, (term, args) => this.#combine(term, args), store.machine);
  }

  #combine(term: Struct, operands: Sum[]): Sum {
    const { store } = this;
    const [x, y = x] = operands;
    const scaled = (sum: Sum, factor: bigint): Sum => new Sum().addSum(store, sum, factor);
    const indicator = indicatorOf(term);
    if (indicator === "+/2") return scaled(x, 1n).addSum(store, y, 1n);
    if (indicator === "-/2") return scaled(x, 1n).addSum(store, y, -1n);
    if (indicator === "-/1") return scaled(x, -1n);
    if (indicator === "?/1" || indicator === "#/1") return x;
    if (indicator === "*/2" && x.terms.size === 0) return scaled(y, x.constant);
    if (indicator === "*/2" && y.terms.size === 0) return scaled(x, y.constant);
    const operation = OPERATIONS.get(indicator);
    if (!operation) throw domainError("clpfd_expression", term);
    const value =
      x.terms.size + y.terms.size === 0 ? apply(operation, x.constant, y.constant) : undefined;
    if (value !== undefined) return new Sum().add(store, narrow(value), 1n);
    const result = store.machine.variable();
    this.#apply(
      term,
      operation,
      this.#total(
        operation,
        operands.map((each) => this.#named(each)),
      ),
      result,
    );
    return new Sum().add(store, result, 1n);
  }

  #apply({ functor }: Struct, operation: Operation, operands: Cell[], result: Cell): void {
    const [x, y = x] = operands;
    const goal = (): Cell => this.#term("#=", this.#term(functor.name, ...operands), result);
    this.store.post(new Application(operation, [x, y, result], goal));
  }

  /** A reified comparison is false where an operation has no result, which must then not fail. */
  #total(operation: Operation, operands: Cell[]): Cell[] {
    const definedness = this.#definedness;
    const [x, y] = operands;
    const isPower = operation.exact === "**";
    if (!definedness || !(isPower || isDivision(operation))) return operands;
    const condition = isPower
      ? this.#term("#\\/", this.#term("#>=", y, 0), this.#term("#=", this.#term("abs", x), 1))
      : this.#term("#\\=", y, 0);
    const known = isPower ? this.#term("#>=", y, 0) : condition;
    if (known instanceof Struct && this.#primitive(known).truth(this.store)) return operands;
    const isDefined = this.#truth(condition);
    definedness.push(isDefined);
    const harmless = isPower
      ? this.#term("*", y, isDefined)
      : this.#term("-", this.#term("+", y, 1), isDefined);
    return [x, this.#named(this.#sum(harmless))];
  }

  /** A variable or an integer that equals the sum. */
  #named(sum: Sum): Cell {
    const { store } = this;
    const [[first, coefficient] = []] = sum.terms;
    if (!first) return narrow(sum.constant);
    if (sum.terms.size === 1 && coefficient === 1n && sum.constant === 0n) return first;
    const variable = store.machine.variable();
    this.#compare(new Sum().addSum(store, sum, 1n).add(store, variable, -1n), "=").enforce(
      store,
      true,
    );
    return variable;
  }

  #compare(sum: Sum, relation: Relation): Reifiable {
    return comparison(sum, relation, (own, how) => linearTerm(this.store, own, how));
  }

  #primitive(goal: Struct): Reifiable {
    const { store } = this;
    if (indicatorOf(goal) === "in/2")
      return membership(goal.first, readDomain(goal.second), () => goal);
    const form = goal.functor.arity === 2 && COMPARISONS.get(goal.functor.name);
    if (!form) throw domainError("clpfd_reifiable_expression", goal);
    const [sign, offset, relation] = form;
    const sum = new Sum()
      .addSum(store, this.#sum(goal.first), sign)
      .addSum(store, this.#sum(goal.second), -sign);
    return this.#compare(sum.add(store, offset, 1n), relation);
  }

  /** A formula as a constraint on the truth values of its parts, which are given or made here. */
  #parts(formula: Struct, truths?: Cell[]): Reifiable {
    const { store } = this;
    const connective = CONNECTIVES.get(indicatorOf(formula));
    if (connective) {
      const [p, q, offset, relation] = connective;
      const [left, right = 0] = truths ?? formula.args.map((arg) => this.#truth(arg));
      return this.#compare(
        new Sum().add(store, left, p).add(store, right, q).add(store, offset, 1n),
        relation,
      );
    }
    const outer = this.#definedness;
    const conditions: Cell[] = [];
    this.#definedness = conditions;
    const constraint = this.#primitive(formula);
    this.#definedness = outer;
    if (conditions.length === 0) return constraint;
    const missing = new Sum().add(store, conditions.length + 1, 1n);
    for (const truth of [...conditions, this.#reify(constraint)]) missing.add(store, truth, -1n);
    return this.#compare(missing, "<=");
  }

  #truth(formula: Cell): Cell {
    const leaf = (term: Cell): Cell | undefined => {
      if (term instanceof Struct) {
        return CONNECTIVES.has(indicatorOf(term)) ? undefined : this.#reify(this.#parts(term));
      }
      if (!(term instanceof Var) && term !== 0 && term !== 1) {
        throw domainError("clpfd_reifiable_expression", term);
      }
      this.#isConsistent &&= this.store.restrict(term, BOOLEANS);
      return term;
    };
    return fold<Cell>(formula, leaf, (term, truths) => this.#reify(this.#parts(term, truths)));
  }

  #reify(constraint: Reifiable, truth: Cell = this.store.machine.variable()): Cell {
    this.#isConsistent &&= this.store.restrict(truth, BOOLEANS);
    const goal = (): Cell => this.#term("#<==>", constraint.goal(), truth);
    this.store.post(new Reified(constraint, truth, goal));
    return truth;
  }

  #term(name: string, ...args: Cell[]): Cell {
    return this.store.machine.database.functors.term(name, args);
  }
}
