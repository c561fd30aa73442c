/** Tells the kinds of input apart, and where one ends. */
import type { Dialect } from "@nonmono/syntax";

export type Input =
  | { readonly kind: "nothing" }
  | { readonly kind: "command"; readonly name: string; readonly argument: string }
  | { readonly kind: "query"; readonly goal: string }
  | { readonly kind: "statements"; readonly text: string };

const COMMAND = /^\s*:([a-z?][\w-]*)(.*)$/is;

/** What may hold a full stop that ends nothing. An open comment runs to the end. */
const OPAQUE: Readonly<Record<Dialect, RegExp>> = {
  asp: /"(?:\\.|[^"\\\n])*"|%\*[\s\S]*?(?:\*%|$)|%.*/g,
  datalog: /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*[\s\S]*?(?:\*\/|$)|%.*/g,
  prolog: /\b0'(?:\\.|''|.)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*[\s\S]*?(?:\*\/|$)|%.*/g,
};

/** The text with blanks for its comments, and letters for what is quoted. */
function skeletonOf(text: string, dialect: Dialect): string {
  const isOpenComment = (piece: string): boolean =>
    dialect === "asp" ? /^%\*(?![\s\S]*\*%$)/.test(piece) : /^\/\*(?![\s\S]*\*\/$)/.test(piece);
  return text
    .replace(OPAQUE[dialect], (piece) =>
      (/^[%/]/.test(piece) && !isOpenComment(piece) ? " " : "x").repeat(piece.length),
    )
    .trimEnd();
}

export function isComplete(text: string, dialect: Dialect): boolean {
  const skeleton = skeletonOf(text, dialect);
  if (skeleton === "" || COMMAND.test(skeleton) || skeleton.endsWith("?")) return true;
  if (dialect !== "asp") return /(?<!\.)\.$/.test(skeleton);

  // These two go on after their full stop, with a weight in brackets.
  const awaitsWeight = /(?::~|#heuristic)(?:[^.]|\.\.)*\.$/.test(skeleton);
  return !awaitsWeight && /(?<!\.)\.(?:\s*\[[^\]]*\])?$/.test(skeleton);
}

/** The name, if the last line looks like a command. `:p(X)` goes on with a conditional literal. */
export function lastCommandName(text: string, dialect: Dialect): string | undefined {
  return /\n[ \t]*:([a-z]+|\?)(?:[ \t].*)?$/.exec(skeletonOf(text, dialect))?.[1];
}

export function inputOf(text: string, dialect: Dialect): Input {
  const [, name, argument] = COMMAND.exec(text) ?? [];
  if (name) return { kind: "command", name, argument: argument.trim() };

  const skeleton = skeletonOf(text, dialect);
  if (skeleton === "") return { kind: "nothing" };
  const start = /^\s*\?-/.exec(skeleton)?.[0].length ?? 0;
  if (start === 0 && !skeleton.endsWith("?")) return { kind: "statements", text: text.trim() };
  return { kind: "query", goal: text.slice(start, skeleton.replace(/[.?]$/, "").length).trim() };
}
