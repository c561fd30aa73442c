/**
 * Which variables a goal shares with its surroundings, for a walk that asks at every level of a nest.
 *
 * The occurrences of variables are numbered once, so that each goal is a range of them. Of the goals
 * of a conjunction, all but the widest are read, and that one is only asked about the names found.
 * An occurrence is thus read at most log n times, however deep it lies.
 */

import { append } from "@nonmono/base/internal";
import type { Goal, Rule, Term, Variable } from "@nonmono/syntax";
import {
  ANONYMOUS,
  distinctVariables,
  MOST_PASSED,
  partsOf,
  tooManyPassed,
  variablesIn,
} from "@nonmono/syntax/internal";

interface Range {
  readonly start: number;
  end: number;
  /** The number of groupings around the goal. It exposes the occurrences of this same depth. */
  readonly depth: number;
}

export class Sharing {
  readonly #ranges = new Map<Goal, Range>();
  readonly #occurrences: Variable[] = [];
  /** In ascending order, by a name and by a name at a depth. */
  readonly #positions = new Map<string, number[]>();
  readonly #neededBy: (premise: Rule) => readonly Variable[];
  #passed = 0;

  /** An assumed rule shares only what it needs, which by default is nothing. */
  constructor(neededBy: (premise: Rule) => readonly Variable[] = () => []) {
    this.#neededBy = neededBy;
  }

  /** For each goal of a conjunction, its variables that the outside has too, or another goal where one of the two exposes them. */
  shared(goals: readonly Goal[], outside: readonly Variable[]): Variable[][] {
    const ranges = goals.map((goal) => this.#rangeOf(goal));
    if (ranges.length === 0) return [];
    this.#passed += outside.length;
    if (this.#passed > MOST_PASSED) throw tooManyPassed(goals[0].place);
    const widest = ranges.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
    const at = ranges.indexOf(widest);
    const open = ranges.map(({ start, end }, index) =>
      index === at ? [] : distinctVariables(this.#occurrences.slice(start, end)),
    );
    open[at] = this.#among([...outside, ...open.flat()], widest, (name) => name);

    const mentions = new Map<string, number>();
    const exposed = new Set<string>();
    for (const [index, range] of ranges.entries()) {
      for (const { name } of open[index]) {
        mentions.set(name, (mentions.get(name) ?? 0) + 1);
        if (this.#first(atDepth(name, range.depth), range) !== undefined) exposed.add(name);
      }
    }
    const given = new Set(outside.map(({ name }) => name));
    const isShared = ({ name }: Variable): boolean =>
      given.has(name) || (exposed.has(name) && mentions.get(name) !== 1);
    return open.map((variables) => variables.filter(isShared));
  }

  /** Those of the variables that the goal exposes, in its order. */
  exposed(goal: Goal, variables: readonly Variable[]): Variable[] {
    const range = this.#rangeOf(goal);
    return this.#among(variables, range, (name) => atDepth(name, range.depth));
  }

  #among(
    variables: readonly Variable[],
    range: Range,
    keyOf: (name: string) => string,
  ): Variable[] {
    const positions = variables.flatMap(({ name }) => this.#first(keyOf(name), range) ?? []);
    return [...new Set(positions)].sort((a, b) => a - b).map((each) => this.#occurrences[each]);
  }

  #first(key: string, { start, end }: Range): number | undefined {
    const positions = this.#positions.get(key) ?? [];
    let [low, high] = [0, positions.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (positions[middle] < start) low = middle + 1;
      else high = middle;
    }
    return low < positions.length && positions[low] < end ? positions[low] : undefined;
  }

  #rangeOf(root: Goal): Range {
    const known = this.#ranges.get(root);
    if (known) return known;

    // A range comes up again after its goal's parts, to get its end.
    const pending: ({ readonly goal: Goal; readonly depth: number } | Range)[] = [];
    const enter = (goal: Goal, depth: number): Range => {
      const range = { start: this.#occurrences.length, end: 0, depth };
      this.#ranges.set(goal, range);
      const { exposed, local, goals } = partsOf(goal);
      this.#number(exposed, depth);
      this.#number(local, depth + 1);
      for (const premise of goal.kind === "implication" ? goal.premises : []) {
        if (premise.kind === "rule") this.#number(this.#neededBy(premise), depth + 1);
      }
      pending.push(range);
      const inner = goal.kind === "grouping" ? depth + 1 : depth;
      for (const each of goals.toReversed()) pending.push({ goal: each, depth: inner });
      return range;
    };
    const whole = enter(root, 0);
    for (let next = pending.pop(); next; next = pending.pop()) {
      if ("goal" in next) enter(next.goal, next.depth);
      else next.end = this.#occurrences.length;
    }
    return whole;
  }

  #number(terms: readonly Term[], depth: number): void {
    for (const variable of variablesIn(terms)) {
      if (variable.name === ANONYMOUS) continue;
      const position = this.#occurrences.push(variable) - 1;
      for (const key of [variable.name, atDepth(variable.name, depth)]) {
        append(this.#positions, key, position);
      }
    }
  }
}

function atDepth(name: string, depth: number): string {
  return `${depth} ${name}`;
}
