/** Tokens for colour alone. What a text means, and what is wrong with it, the parsers decide. */
import { StreamLanguage, type StringStream } from "@codemirror/language";
import type { Language } from "../session.js";

interface State {
  /** How many block comments are open. */
  comments: number;
}

interface Lexis {
  readonly comment: readonly [open: string, close: string];
  readonly commentsNest: boolean;
  /** The first that matches names the token. */
  readonly tokens: readonly (readonly [RegExp, string])[];
}

const STRING = /^"(?:[^"\\]|\\.)*"?/;
const NUMBER = /^(?:0[xob][\da-fA-F]+|\d+(?:\.\d+(?:[eE][+-]?\d+)?)?)/;
const SYMBOL = /^[-+*/\\^<>=~:?@&|;!]/;
const HASH_WORD = /^#[a-z]+\+?/;

const ASP: Lexis = {
  comment: ["%*", "*%"],
  commentsNest: true,
  tokens: [
    [/^%.*/, "comment"],
    [STRING, "string"],
    [/^(?:0[xob][\da-fA-F]+|\d+)/, "number"],
    [HASH_WORD, "meta"],
    [/^not(?![\p{L}\p{N}_'])/u, "keyword"],
    [/^_*[\p{Ll}\p{Lo}][\p{L}\p{M}\p{N}_']*/u, "name"],
    [/^[_\p{Lu}][\p{L}\p{M}\p{N}_']*/u, "variableName"],
    [/^:[-~]/, "controlOperator"],
    [/^\.\./, "operator"],
    [SYMBOL, "operator"],
  ],
};

function edinburgh(words: readonly string[], ...own: Lexis["tokens"]): Lexis {
  const tokens: Lexis["tokens"] = [
    ...own,
    [/^%.*/, "comment"],
    [/^0'(?:\\.|''|.)/u, "number"],
    [STRING, "string"],
    [/^'(?:[^'\\]|\\.)*'?/, "string"],
    [NUMBER, "number"],
    [new RegExp(`^(?:${words.join("|")})(?![\\p{L}\\p{N}_])`, "u"), "keyword"],
    [/^[\p{Ll}\p{Lo}][\p{L}\p{M}\p{N}_]*/u, "name"],
    [/^[_\p{Lu}][\p{L}\p{M}\p{N}_]*/u, "variableName"],
    [/^(?:\\\+|!)/, "keyword"],
    [/^(?::-|\?-|-->|->|=>)/, "controlOperator"],
    [SYMBOL, "operator"],
  ];
  return { comment: ["/*", "*/"], commentsNest: false, tokens };
}

const LEXES: Readonly<Record<Language, Lexis>> = {
  asp: ASP,
  datalog: edinburgh(
    ["not", "without", "is", "mod", "count", "sum", "min", "max", "avg", "group_by", "distinct"],
    [HASH_WORD, "meta"],
    [/^\/\\/, "controlOperator"],
  ),
  prolog: edinburgh(["not", "tnot", "is", "mod", "dif", "dynamic", "table", "discontiguous", "op"]),
  framework: edinburgh(["arg", "att", "p af", "p aba"], [/^(?:#|\/\/).*/, "comment"]),
};

function token(stream: StringStream, state: State, lexis: Lexis): string | null {
  const [open, close] = lexis.comment;
  if ((state.comments === 0 || lexis.commentsNest) && stream.match(open)) {
    state.comments++;
    return "comment";
  }
  if (state.comments > 0) {
    if (stream.match(close)) state.comments--;
    else if (!stream.eatWhile(/[^%*]/)) stream.next();
    return "comment";
  }

  if (stream.eatSpace()) return null;
  const found = lexis.tokens.find(([pattern]) => stream.match(pattern));
  if (!found) stream.next();
  return found?.[1] ?? "punctuation";
}

function define(name: Language): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    name,
    startState: () => ({ comments: 0 }),
    token: (stream, state) => token(stream, state, LEXES[name]),
    languageData: { commentTokens: { line: "%" } },
  });
}

export const SYNTAX: Readonly<Record<Language, StreamLanguage<State>>> = {
  asp: define("asp"),
  datalog: define("datalog"),
  prolog: define("prolog"),
  framework: define("framework"),
};
