/** TypeScript for a rule file that is imported as a module. */
import {
  type ColumnType,
  type DeclaredPredicate,
  type Program,
  relationsOf,
} from "@nonmono/syntax";

const TYPES: Readonly<Record<ColumnType, string>> = {
  string: "string",
  symbol: "string",
  integer: "number",
  number: "number",
  boolean: "boolean",
  any: "Field",
};

/** The text of a declaration file whose default export is the program, with the type of each row. */
export function typesOf(program: Program): string {
  const relations = [...relationsOf(program).values()];
  const hasAny = relations.some(({ columns }) => columns.some(({ type }) => type === "any"));
  return [
    "// Written by `nonmono types`. Change the rule file, and run that again.",
    `import type { ${hasAny ? "Field, " : ""}TypedProgram } from "@nonmono/syntax";`,
    "",
    rowTypes(
      "Inputs",
      relations.filter(({ isInput }) => isInput),
    ),
    "",
    rowTypes(
      "Outputs",
      relations.filter(({ isOutput }) => isOutput),
    ),
    "",
    "declare const program: TypedProgram<{ inputs: Inputs; outputs: Outputs }>;",
    "export default program;",
    "",
  ].join("\n");
}

function rowTypes(name: string, relations: readonly DeclaredPredicate[]): string {
  if (relations.length === 0) return `export type ${name} = Record<never, never>;`;
  const lines = relations.map(({ signature, columns }) => {
    const fields = columns.map((column) => `${keyOf(column.name)}: ${TYPES[column.type]}`);
    const row = fields.length > 0 ? `{ ${fields.join("; ")} }` : "Record<string, never>";
    return `  ${keyOf(signature.name)}: ${row};`;
  });
  return [`export type ${name} = {`, ...lines, "};"].join("\n");
}

function keyOf(name: string): string {
  return /^[a-zA-Z_]\w*$/.test(name) ? name : JSON.stringify(name);
}
