// Faults in the formatter.
export const format = [
  {
    name: "second-comment-of-a-gap-is-lost",
    file: "format/page.ts",
    from: "for (const { text, lines } of comments) {",
    to: "for (const { text, lines } of comments.slice(0, 1)) {",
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
