/** What is said of a predicate: its columns, its comment and its stratum. */
import { type Place, type Program, relationsOf } from "@nonmono/syntax";
import type { Checked } from "./checker.js";
import type { Predicate } from "./mentions.js";

export function hoverText(
  predicate: Predicate,
  program: Program,
  checked: Checked | undefined,
): string {
  const sections = [
    `\`\`\`\n${signatureOf(predicate, program)}\n\`\`\``,
    commentOf(predicate),
    checked && stratumText(predicate, checked),
  ];
  return sections.filter(Boolean).join("\n\n");
}

export function signatureOf(predicate: Predicate, program: Program): string {
  const { name, arity, key } = predicate;
  const relation = relationsOf(program).get(name);
  if (relation?.columns.length !== arity) {
    const names = columnNamesOf(predicate, program);
    return names.some((each) => each !== "_") ? `${name}(${names.join(", ")})` : key;
  }
  const roles = [relation.isInput && "input", relation.isOutput && "output"]
    .filter(Boolean)
    .join(" and ");
  return `${roles} ${name}(${relation.columns.map((column) => `${column.name}: ${column.type}`).join(", ")})`;
}

/** Those that are declared, or else the variables in its heads. */
export function columnNamesOf({ name, arity, mentions }: Predicate, program: Program): string[] {
  const columns = relationsOf(program).get(name)?.columns;
  if (columns?.length === arity) return columns.map((column) => column.name);
  const heads = mentions.flatMap(({ role, args }) => (role === "definition" && args ? [args] : []));
  return Array.from({ length: arity }, (_, at) => {
    const names = heads
      .map((args) => args[at])
      .flatMap((term) => (term.kind === "variable" && term.place ? term.name : []));
    return names.find((each) => each !== "_") ?? "_";
  });
}

/** That of its declaration, or else of its first rule or fact. */
export function commentOf({ mentions }: Predicate): string | undefined {
  const firsts = ["declaration", "definition"].map(
    (role) => mentions.find((each) => each.role === role)?.statement,
  );
  return firsts
    .map((place) => place && (commentAbove(place) || commentBeside(place)))
    .find(Boolean);
}

const DECLARATION = /^%!\s*(input|output)\s+\S+\(/;

function commentAbove({ source: { text }, start }: Place): string {
  const lines = text
    .slice(Math.max(0, start - 10_000), start)
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
  if (lines.pop() !== "") return "";
  const above = lines.join("\n");
  const [closing, opening] = above.endsWith("*%") ? ["*%", "%*"] : ["*/", "/*"];
  if (above.endsWith(closing) && above.includes(opening)) {
    return above
      .slice(above.lastIndexOf(opening) + 2, -2)
      .replace(/^\*+ ?/gm, "")
      .trim();
  }
  const first = lines.findLastIndex((line) => !line.startsWith("%") || DECLARATION.test(line)) + 1;
  return lines
    .slice(first)
    .map((line) => line.replace(/^%+!? ?/, ""))
    .join("\n")
    .trim();
}

function commentBeside({ source: { text }, end }: Place): string {
  const comment = /\.?[ \t]*%+(?![*!])([^\r\n]*)/y;
  comment.lastIndex = end;
  return comment.exec(text)?.[1].trim() ?? "";
}

function stratumText({ key }: Predicate, { strata }: Checked): string | undefined {
  if (!strata) return "The program is not stratified.";
  return strata.has(key) ? `Stratum ${strata.get(key)}.` : undefined;
}
