/**
 * Makes unfounded atoms false. Once this has run, every atom on a loop has a source or is false.
 *
 *     {c}.  a :- c.  a :- b.  b :- a.
 *
 * When `c` becomes false, `a` loses its source and `b` with it. Neither finds another, so both are
 * false for as long as `c` is. A disjunction counts here as a choice among its heads in the
 * component, which is exact unless there are several; `Minimality` sees to those.
 */

import { Grouping, type Groups, IntList } from "@nonmono/base/internal";
import { ACYCLIC } from "@nonmono/completion/internal";
import { type Literal, negate, type Propagation, type Propagator, type Reason } from "@nonmono/sat";
import type { Loops } from "./loops.js";
import { Sources } from "./sources.js";
import { UnfoundedSet } from "./unfounded-set.js";

export class Foundedness implements Propagator {
  readonly #loops: Loops;
  readonly #propagation: Propagation;
  readonly #sources: Sources;
  readonly #set: UnfoundedSet;
  /** By literal: the supports that are weakened when it becomes true. */
  readonly #threatened: Groups;
  #head = 0;

  // An atom without a source is in one of these three lists.
  /** It has yet to look for one. */
  readonly #seeking = new IntList();
  /** It found none, and has yet to be made false. */
  readonly #unfounded = new IntList();
  /** It is false. Each atom is followed by the size that the trail had when it came here. */
  readonly #resting = new IntList();
  readonly #isResting: Uint8Array;

  /** The reasons in use. Each is its size and then its literals; a tag is the place of one. */
  readonly #reasons = new IntList();
  /** For each reason: its place, and the size that the trail had before it was used. */
  readonly #reasonMarks = new IntList();

  constructor(loops: Loops, propagation: Propagation) {
    this.#loops = loops;
    this.#propagation = propagation;
    this.#sources = new Sources(loops, propagation);
    this.#set = new UnfoundedSet(loops, propagation);
    this.#threatened = threatsTo(loops);
    this.#isResting = new Uint8Array(loops.componentOf.length);
    loops.componentOf.forEach((component, atom) => {
      if (component !== ACYCLIC) this.#seeking.push(atom);
    });
  }

  propagate(): void {
    this.#withdrawSources();
    if (this.#seeking.length > 0) this.#seekSources();
    const unfounded = this.#unfounded;
    for (; unfounded.length > 0; unfounded.length--) {
      const atom = unfounded.items[unfounded.length - 1];
      if (!this.#needsSource(atom)) continue;
      this.#falsify(atom);
      return;
    }
  }

  undo(size: number): void {
    this.#head = Math.min(this.#head, size);
    const unfounded = this.#unfounded;
    while (unfounded.length > 0) this.#seeking.push(unfounded.items[--unfounded.length]);
    const resting = this.#resting;
    while (resting.length > 0 && resting.items[resting.length - 1] > size) {
      resting.length -= 2;
      const atom = resting.items[resting.length];
      this.#isResting[atom] = 0;
      this.#seeking.push(atom);
    }
    const marks = this.#reasonMarks;
    while (marks.length > 0 && marks.items[marks.length - 1] >= size) {
      marks.length -= 2;
      this.#reasons.length = marks.items[marks.length];
    }
  }

  explain(place: number, _before: number, reason: Reason): void {
    const { items } = this.#reasons;
    for (let index = 1; index <= items[place]; index++) reason.push(items[place + index]);
  }

  #withdrawSources(): void {
    const { starts, members } = this.#threatened;
    const { size } = this.#propagation;
    for (; this.#head < size; this.#head++) {
      const literal = this.#propagation.literalAt(this.#head);
      if (literal + 1 >= starts.length) continue;
      for (let at = starts[literal]; at < starts[literal + 1]; at++) {
        this.#sources.withdraw(members[at], this.#seeking);
      }
    }
  }

  #seekSources(): void {
    const { items, length } = this.#seeking;
    for (let index = 0; index < length; index++) {
      if (this.#needsSource(items[index])) this.#sources.seek(items[index]);
    }
    this.#sources.finish();
    for (let index = 0; index < length; index++) {
      if (this.#needsSource(items[index])) this.#unfounded.push(items[index]);
    }
    this.#seeking.length = 0;
    this.#propagation.spend(length);
  }

  /** Lays an atom to rest if it has no source but is false. */
  #needsSource(atom: number): boolean {
    if (this.#sources.has(atom) || this.#isResting[atom]) return false;
    if (!this.#propagation.isFalse(this.#loops.atomLiterals[atom])) return true;
    this.#isResting[atom] = 1;
    this.#resting.push(atom);
    this.#resting.push(this.#propagation.size);
    return false;
  }

  /** Makes a small unfounded set around the atom false. */
  #falsify(atom: number): void {
    const set = this.#set;
    const reasons = this.#reasons;
    const place = reasons.length;
    this.#gather(atom);
    reasons.push(0);
    set.explain(reasons);
    reasons.items[place] = reasons.length - place - 1;
    this.#reasonMarks.push(place);
    this.#reasonMarks.push(this.#propagation.size);
    this.#propagation.spend(set.atoms.length + reasons.length - place);
    for (let index = 0; index < set.atoms.length; index++) {
      const absent = negate(this.#loops.atomLiterals[set.atoms.items[index]]);
      if (!this.#propagation.imply(absent, place)) break;
    }
    set.clear();
  }

  /** Grows the set until each support that is not false needs one of its atoms. */
  #gather(first: number): void {
    const { supportsOf, premises, literals, weightBodies, atomLiterals } = this.#loops;
    const set = this.#set;
    set.add(first);
    for (let next = 0; next < set.atoms.length; next++) {
      const atom = set.atoms.items[next];
      for (let at = supportsOf.starts[atom]; at < supportsOf.starts[atom + 1]; at++) {
        const support = supportsOf.members[at];
        if (this.#propagation.isFalse(literals[support])) continue;
        const needsAll = weightBodies[support] !== undefined;
        if (!needsAll && set.hasPremiseOf(support)) continue;
        for (let cell = premises.starts[support]; cell < premises.starts[support + 1]; cell++) {
          const premise = premises.members[cell];
          if (this.#sources.has(premise) || this.#propagation.isFalse(atomLiterals[premise]))
            continue;
          set.add(premise);
          if (!needsAll) break;
        }
      }
    }
  }
}

function threatsTo({ literals, weightBodies }: Loops): Groups {
  const threats = new Grouping();
  let count = 0;
  const add = (literal: Literal, support: number): void => {
    threats.add(negate(literal), support);
    count = Math.max(count, negate(literal) + 1);
  };
  literals.forEach((literal, support) => {
    add(literal, support);
    for (const term of weightBodies[support]?.terms ?? []) add(term.literal, support);
  });
  return threats.groups(count);
}
