export const live = [
  {
    name: "cycle-supports-itself",
    file: "live/network/component.ts",
    from: "this.#isSupported(member, row, table.rankOf(row))",
    to: "this.#isSupported(member, row, Infinity)",
    by: "live-stratified",
  },
  {
    name: "deleted-row-is-not-derived-again",
    file: "live/network/component.ts",
    from: "    yield* this.#rederive();\n",
    to: "",
    by: "live-stratified",
  },
  {
    name: "deletion-stops-at-a-negation",
    file: "live/network/component.ts",
    from: "      yield* this.#fire(triggers.removed.gained, removed);\n",
    to: "",
    by: "live-stratified",
  },
  {
    name: "deleted-extreme-stays",
    file: "live/network/aggregation.ts",
    from: "if (removed.includes(old)) return NO_TERM;",
    to: "",
    by: "live-stratified",
  },
];
