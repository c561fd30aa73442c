// What the mutated sources call. It must be loaded before them.
export const switches = {
  /** The mutant that is on, if any. */
  active: -1,
  /** The mutants that would have computed something else. */
  felt: new Set(),

  isOn(id) {
    this.felt.add(id);
    return id === this.active;
  },

  binary(id, a, b, usual, swapped) {
    const [value, other] = [usual(a, b), swapped(a, b)];
    return value !== other && this.isOn(id) ? other : value;
  },

  force(id, value, forced) {
    return Boolean(value) !== forced && this.isOn(id) ? forced : value;
  },
};

globalThis.__mutant = switches;
