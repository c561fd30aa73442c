/** The asp dialect: the language of clingo 5. */
import { programError } from "../diagnostic.js";
import type { Grammar, Printer } from "../grammar.js";
import type { Source } from "../source.js";
import { Lexer } from "./lexer.js";
import { parseBody } from "./literal-parser.js";
import { expect } from "./mistakes.js";
import type { Pool } from "./pools.js";
import { writeBody, writeStatement, writeTerm } from "./printer.js";
import { AspReader } from "./reader.js";
import { parseTerm } from "./term-parser.js";

export const asp: Grammar = {
  read(sources, mostErrors, include) {
    const reader = new AspReader(mostErrors, include);
    for (const source of sources) reader.read(source);
    return reader;
  },
  readGoal(source) {
    const bodies = readWhole(source, parseBody);
    if (bodies.length === 1) return bodies[0];
    return [{ kind: "or", goals: bodies.map((goals) => ({ kind: "and", goals })) }];
  },
  readTerm(source) {
    const [term, ...others] = readWhole(source, parseTerm);
    if (others.length === 0) return term;
    throw programError("syntax", "expected one term, but found a pool", others[0].place);
  },
  writeTerm,
};

export const aspPrinter: Printer = {
  writeGoal: writeBody,
  writeStatements: (statements) => statements.map((each) => `${writeStatement(each)}\n`).join(""),
};

function readWhole<Node>(source: Source, parse: (lexer: Lexer) => Pool<Node>): Pool<Node> {
  const lexer = new Lexer(source);
  const readings = parse(lexer);
  lexer.accept(".");
  expect(lexer, "end", "nothing more");
  return readings;
}
