import { IntList } from "./int-list.js";

/** The members of group `g` are `members[starts[g] .. starts[g + 1])`. */
export interface Groups {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** Collects the members of numbered groups in any order, and sorts them by counting. */
export class Grouping {
  readonly #keys = new IntList();
  readonly #members = new IntList();

  add(group: number, member: number): void {
    this.#keys.push(group);
    this.#members.push(member);
  }

  /** Members keep the order in which they were added. */
  groups(count: number): Groups {
    const { items: keys, length } = this.#keys;
    const starts = new Int32Array(count + 1);
    for (let index = 0; index < length; index++) starts[keys[index]]++;
    for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
    const members = new Int32Array(length);
    for (let index = length - 1; index >= 0; index--) {
      members[--starts[keys[index]]] = this.#members.items[index];
    }
    return { starts, members };
  }
}

export function membersOf({ starts, members }: Groups, group: number): Int32Array {
  return members.subarray(starts[group], starts[group + 1]);
}
