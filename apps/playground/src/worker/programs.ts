/** The tools whose result is a program: transformations and transactions. */

import { ground } from "@nonmono/ground";
import { type Atom, type Program, printProgram, printTerm } from "@nonmono/syntax";
import { check, type Transformed, transact, transform } from "@nonmono/toolkit";
import type { Block, Row } from "../report.js";
import type { Session } from "../session.js";
import { answerTable, printed } from "./answers.js";
import { type Findings, type Input, programOf } from "./input.js";
import { byReading, clipped, firstByReading, omission } from "./wording.js";

const MOST_ROWS = 300;
/** These give the goal a predicate `answer`. */
const ANSWERING = ["exceptions-to-dif", "hypothetical-to-prolog"];

export function transformation(input: Input): Findings {
  const { text, program, diagnostics } = transformed(input);
  const result: Block =
    text === ""
      ? { kind: "note", text: "The result is empty." }
      : {
          kind: "code",
          text,
          dialect: program?.dialect,
          settings: program && settingsFor(program, input),
        };
  return { blocks: [result], diagnostics };
}

/** Where to go on with a transformed program: the goal in the form that it takes, or else its models. */
function settingsFor(program: Program, { session, goal }: Input): Partial<Session> {
  const { transformation, language } = session;
  const semantics = program.dialect === language ? session.semantics : "";
  if (goal && ANSWERING.includes(transformation)) {
    const heads = program.statements.flatMap((each) => (each.kind === "rule" ? [each.head] : []));
    const answer = heads.findLast((head) => head.kind === "atom" && head.name.startsWith("answer"));
    if (answer?.kind === "atom") {
      return { tool: "query", semantics, goal: printTerm(answer, program.dialect) };
    }
  }
  if (program.statements.some(({ kind }) => kind === "abducible")) return { tool: "abduce" };
  if (transformation === "magic" || program.dialect === "prolog")
    return { tool: "query", semantics };
  // Under answer-set, a variable that nothing binds ranges over the constants.
  const isUnsafe = check(program).diagnostics.some(({ code }) => code === "unsafe-variable");
  return { tool: "solve", semantics: isUnsafe ? "answer-set" : semantics };
}

function transformed({ session, goal, options }: Input): Transformed {
  const source = programOf(session);
  if (session.transformation !== "ground") {
    return transform(source, session.transformation, { ...options, ...updating(session), goal });
  }
  const grounded = ground(source, options);
  return {
    text: grounded.toText(),
    program: grounded.toProgram(),
    diagnostics: grounded.diagnostics,
  };
}

export function transaction({ session, goal = "", options }: Input): Findings {
  const result = transact(programOf(session), goal, { ...options, ...updating(session) });
  const { reason, answers, inserted, deleted, database, diagnostics } = result;
  if (reason) {
    const detail = clipped(reason.message);
    return { blocks: [{ kind: "verdict", tone: "false", text: "Aborted", detail }], diagnostics };
  }

  const detail = `${inserted.length} inserted, ${deleted.length} deleted`;
  const rows = [
    ...changes(deleted, { text: "deleted", tone: "false" }),
    ...changes(inserted, { text: "inserted", tone: "true" }),
  ];
  const listed = answers.slice(0, MOST_ROWS).map((answer) => printed(answer, "datalog"));
  const blocks: Block[] = [
    { kind: "verdict", tone: "true", text: "Committed", detail },
    { kind: "table", head: ["Change"], rows },
    ...omission(inserted.length + deleted.length, rows.length, "change"),
    ...answerTable(listed.sort((a, b) => byReading(a.key, b.key))),
    ...omission(answers.length, MOST_ROWS, "answer"),
    { kind: "heading", text: "The new database" },
    { kind: "code", text: printProgram(database), dialect: "datalog" },
  ];
  return { blocks, diagnostics };
}

function changes(facts: readonly Atom[], tag: Row["tag"]): Row[] {
  const texts = facts.map((fact) => printTerm(fact, "datalog"));
  return firstByReading(texts, MOST_ROWS).map((text) => ({ cells: [clipped(text)], tag }));
}

function updating({ sequential, strong }: Session): { sequential: boolean; strong: boolean } {
  return { sequential: sequential === "yes", strong: strong === "yes" };
}
