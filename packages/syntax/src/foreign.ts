/** Spellings from papers, word processors and other dialects, and how each dialect writes them. */
import { fuzzyOperator } from "./datalog/missing.js";
import type { Diagnostic } from "./diagnostic.js";
import type { Dialect, Place } from "./source.js";

/** One mend for all dialects, or one for each that needs it. */
type Mend = string | Partial<Record<Dialect, string>>;

export const RENAME: Readonly<Record<Dialect, string>> = {
  asp: `name the file .lp or pass the option 'dialect: "asp"'`,
  datalog: `name the file .dl or pass the option 'dialect: "datalog"'`,
  prolog: `name the file .pl or pass the option 'dialect: "prolog"'`,
};

const CLINGO = `this is clingo's language: ${RENAME.asp}`;
const PROLOG = `for Prolog, ${RENAME.prolog}`;
const DLV_WEIGHT =
  "write DLV's [Weight:Level] as [Weight@Level,X,Y], with the body's variables, so that each instance counts";

function outsideAsp(mend: string): Mend {
  return { datalog: mend, prolog: mend };
}

const SPELLINGS: readonly (readonly [spelling: RegExp, mend: Mend])[] = [
  [/[←⟵⇐]|<-/y, "write :- for the arrow"],
  [/[→⟶]/y, "a rule has its head first, as in head :- body"],
  [/⇒/y, outsideAsp("write => for an implication")],
  [/¬/y, { asp: "write - for classical negation, and not for negation as failure" }],
  [/¬/y, outsideAsp("write not for negation as failure")],
  [/∼/y, "write not for negation as failure"],
  [/[∧&]/y, "write a comma for 'and'"],
  [/∨/y, { asp: "write | for a disjunction" }],
  [/∨/y, outsideAsp("write ; for 'or'")],
  [/≠|\\==?/y, { asp: "write != for 'not equal'" }],
  [/≠|!=/y, outsideAsp("write \\= for 'not equal'")],
  [/≤|=</y, { asp: "write <= for 'at most'" }],
  [/≤|<=/y, outsideAsp("write =< for 'at most'")],
  [/≥/y, "write >= for 'at least'"],
  [/:?[−–—‐‑]/y, "write the ASCII hyphen - for minus"],
  [/[“”„‘’']/y, { asp: 'write a string between straight double quotes, as in "text"' }],
  [/[“”„‘’]/y, outsideAsp("write straight quotes: ' or \"")],
  [/…/y, { asp: "write an interval with two full stops, as in 1..9" }],
  [/\\\+/y, { asp: `write not for negation as failure; ${PROLOG}` }],
  [/\bis\b/y, { asp: `write X = Y+1 to evaluate; ${PROLOG}` }],
  [/\bmod\b/y, { asp: "write \\ for the remainder" }],
  [/\bv\b/y, { asp: "write | for a disjunction" }],
  [/(?<=\.\s*\[[^[\]]{0,80}):/y, { asp: DLV_WEIGHT }],
  [/\$/y, { asp: "the constraint variables of clingo before 5.5 are not supported" }],
  [/\?-/y, { asp: "a goal is not part of the program: pass it to a query" }],
  [/=>/y, { asp: `for hypothetical Datalog, ${RENAME.datalog}` }],
  [/[[!]/y, { asp: `asp has no lists and no cut; ${PROLOG}` }],
  [/(?<=\d)\.\d/y, { asp: "asp has integers only" }],
  [/\/[/*]/y, { asp: "a comment starts with %" }],
  [/#[a-z]+|(?<!=)\.\.|:~/y, outsideAsp(CLINGO)],
  [/(?<![^\r\n])p[ \t]+(af|aba)\b/y, "this is an argumentation framework, which argue reads"],
];

/** A parser may stumble this many characters after the start of what it does not know. */
const REACH = 3;

/** The error with the mend for a foreign spelling at its place, or with its refusal by name. */
export function mended(error: Diagnostic, dialect: Dialect): Diagnostic {
  const { code, place, message } = error;
  const isStumble = code === "syntax" && /^(expected|unexpected)/.test(message);
  if (!isStumble || !place) return error;
  const refusal = dialect === "datalog" ? fuzzyOperator(place) : undefined;
  if (refusal) return refusal.diagnostics[0];
  const hint = mendAt(place, dialect);
  return hint ? { ...error, hint } : error;
}

function mendAt({ source, start }: Place, dialect: Dialect): string | undefined {
  for (const [spelling, mend] of SPELLINGS) {
    const hint = typeof mend === "string" ? mend : mend[dialect];
    for (let from = Math.max(0, start - REACH); hint && from <= start; from++) {
      spelling.lastIndex = from;
      if (!spelling.test(source.text)) continue;
      // To Prolog a strange sign is a name, and the trouble begins with the token after it.
      const isJustBefore =
        dialect !== "asp" && !source.text.slice(spelling.lastIndex, start).trim();
      if (spelling.lastIndex > start || isJustBefore) return hint;
    }
  }
  return undefined;
}

/** Where the spelling stands that an error's hint is the mend for. */
export function foreignSpelling(
  { source, start }: Place,
  hint: string,
  dialect: Dialect,
): Place | undefined {
  for (const [spelling, mend] of SPELLINGS) {
    if (hint !== (typeof mend === "string" ? mend : mend[dialect])) continue;
    for (let from = start; from >= Math.max(0, start - REACH); from--) {
      spelling.lastIndex = from;
      if (spelling.test(source.text)) return { source, start: from, end: spelling.lastIndex };
    }
  }
  return undefined;
}
