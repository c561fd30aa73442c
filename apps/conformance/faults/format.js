// Faults in the formatter.
export const format = [
  {
    name: "last-comments-are-lost",
    file: "format/page.ts",
    from: "this.#writeComments(gap, 0);",
    to: "",
    by: "format-keeps",
  },
  {
    name: "blank-lines-are-lost",
    file: "format/page.ts",
    from: "return lines > 1 || (",
    to: "return (",
    by: "format-keeps",
  },
];
