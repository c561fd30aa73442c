import type { Encoding } from "@nonmono/completion/internal";
import type { Run } from "@nonmono/core";
import { ALWAYS, type Literal, NEVER, negate } from "@nonmono/sat";
import type { Atom, Dialect } from "@nonmono/syntax";
import { badArgument, parseGroundAtom, programError, subterms } from "@nonmono/syntax/internal";
import type { StableOptions } from "./options.js";

export interface Assumption {
  /** The atom as the caller wrote it. */
  readonly text: string;
  readonly atom: Atom;
  readonly value: boolean;
}

/** Checks and reads the option `assume`. */
export function assumptionsIn({ assume = {} }: StableOptions, dialect: Dialect): Assumption[] {
  const isRecord = typeof assume === "object" && assume !== null && !(Symbol.iterator in assume);
  if (!isRecord) throw badArgument("assume", "an object", assume, 'write { "p(a)": true }');
  return Object.entries(assume).map(([text, value]) => {
    if (typeof value !== "boolean")
      throw badArgument(`the value of ${text}`, "true or false", value);
    return { text, atom: oneAtom(text, dialect), value };
  });
}

/** Without a session, the options may also serve a what-if query, whose `assume` has rules or rows. */
export function sharedAssumptions(options: StableOptions, dialect: Dialect): Assumption[] {
  const { assume } = options;
  const isWhatIf =
    typeof assume === "string" ||
    Object.values(assume ?? {}).some((rows) => typeof rows === "object");
  return isWhatIf && !Array.isArray(assume) ? [] : assumptionsIn(options, dialect);
}

export function oneAtom(text: string, dialect: Dialect): Atom {
  const atom = parseGroundAtom(text, dialect);
  const open = subterms(atom.args).find(({ kind }) => kind === "interval" || kind === "call");
  if (open) throw programError("syntax", "expected one atom, with no interval or call", open.place);
  return atom;
}

export function literalOfAtom(atom: Atom, encoding: Encoding): Literal {
  const found = encoding.program.symbols.find(atom);
  if (typeof found === "number") return encoding.literalOf(found);
  return found ? ALWAYS : NEVER;
}

export function assumedLiteral({ atom, value }: Assumption, encoding: Encoding): Literal {
  const literal = literalOfAtom(atom, encoding);
  return value ? literal : negate(literal);
}

/** An atom that no rule can derive may well be misspelt. */
export function warnOfUnknown(
  assumptions: readonly Assumption[],
  { program }: Encoding,
  run: Run,
): void {
  for (const { text, atom } of assumptions) {
    if (program.symbols.find(atom) !== false) continue;
    const message = `no rule derives the assumed atom ${text}, so it is false`;
    run.report({ severity: "warning", code: "unknown-atom", message });
  }
}
