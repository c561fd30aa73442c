const INTRODUCTION = `# The catalogue

What [the conformance app](conformance.md) checks. Each claim is a property over random inputs, whose
generator builds the side condition in. The kinds are the cases that must turn up in one run of ten.
The [figures](conformance.md#figures) say what the default run and the planted faults give.

This page is generated from \`apps/conformance/src/catalogue/\` by
\`npx vitest run apps/conformance/test/page.test.ts -u\`.`;

function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

const code = (text) => `\`${text.trim().replaceAll("\n", " ")}\``;

function theoremRow({ id, claim, condition = "", source = "", given, covers = [] }) {
  const kinds = [...new Set([...(given.covers ?? []), ...covers])];
  return [code(id), claim, condition, source, kinds.join(", ")];
}

function nonTheoremRow({ id, claim, condition = "", source = "", counterexample }) {
  return [code(id), claim, condition, counterexample ? code(counterexample) : "", source];
}

export function cataloguePage(subjects) {
  const ofKind = (theorems, wanted) => theorems.filter(({ kind }) => kind === wanted);
  const sections = subjects.flatMap(({ title, theorems }) => {
    const rows = ofKind(theorems, "theorem").map(theoremRow);
    return rows.length === 0
      ? []
      : [`## ${title}`, table(["Id", "Claim", "For", "Source", "Kinds"], rows)];
  });
  const refuted = subjects.flatMap(({ theorems }) => ofKind(theorems, "non-theorem"));
  return `${[
    INTRODUCTION,
    ...sections,
    "## Claims that are false",
    "Each passes when the search finds a counterexample, or the stored one still refutes it.",
    table(
      ["Id", "The tempting claim", "For", "A counterexample", "Source"],
      refuted.map(nonTheoremRow),
    ),
  ].join("\n\n")}\n`;
}
