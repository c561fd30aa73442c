/** What can be typed in a session. Questions are answered by the commands of the same names. */

import {
  closestName,
  type Dialect,
  ProgramError,
  parse,
  parseGoal,
  programError,
} from "@nonmono/syntax";
import { compareJob } from "../commands/compare.js";
import { explainJob } from "../commands/explain.js";
import { queryJob, showAnswers } from "../commands/query.js";
import { solveJob } from "../commands/solve.js";
import { plural, STATUS, write, writeJson } from "../output.js";
import { inputOf, isComplete } from "./inputs.js";
import { type Entry, LISTS_ALL, type Session } from "./session.js";

export interface Directive {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  /** What its argument is completed from. */
  readonly takes?: "file" | "semantics" | "dialect" | "predicate";
  /** Gives a message, or the status of a job that has printed its own results. */
  run(argument: string, session: Session, signal: AbortSignal): string | Promise<number>;
}

export const DIALECTS: readonly Dialect[] = ["asp", "datalog", "prolog"];

const PREAMBLE = `  p(1).  q(X) :- p(X).      add statements, on as many lines as they take
  q(X)?   or   ?- q(X).     ask a query`;

export const DIRECTIVES: readonly Directive[] = [
  {
    name: "solve",
    usage: "[N]",
    summary: "list the models, or N of them",
    run: (count, session, signal) =>
      solveJob(session.job(signal), {
        ...flagsOf(session),
        models: countOf(count) ?? session.limit,
      }),
  },
  {
    name: "brave",
    usage: "",
    summary: "what holds in some model",
    run: (_, session, signal) =>
      solveJob(session.job(signal), { ...flagsOf(session), brave: true }),
  },
  {
    name: "cautious",
    usage: "",
    summary: "what holds in every model",
    run: (_, session, signal) =>
      solveJob(session.job(signal), { ...flagsOf(session), cautious: true }),
  },
  {
    name: "compare",
    usage: "[N]",
    summary: "every semantics that applies, side by side",
    run: (count, session, signal) =>
      compareJob(session.job(signal), {
        ...flagsOf(session),
        models: countOf(count) ?? session.limit,
      }),
  },
  {
    name: "explain",
    usage: "[ATOM] [in N]",
    summary: "why an atom holds or not in model N, or why there is no model",
    takes: "predicate",
    run(argument, session, signal) {
      const [, atom, number = "1"] = /^(.*?)(?:(?:^|\s)in\s+(\d+))?[\s.?]*$/s.exec(argument) ?? [];
      return explainJob(session.job(signal), {
        ...flagsOf(session),
        query: atom || undefined,
        model: Number(number),
      });
    },
  },
  {
    name: "semantics",
    usage: "[NAME]",
    summary: "list the semantics, or switch to one",
    takes: "semantics",
    run(name, session) {
      if (name === "")
        return session.choices
          .map(
            (each) =>
              `${each.name === session.semantics ? "*" : " "} ${each.name.padEnd(16)}${each.summary}`,
          )
          .join("\n");
      session.choose(name);
      return `Using ${session.semantics ?? "the dialect's default"}.`;
    },
  },
  {
    name: "limit",
    usage: "[N]",
    summary: "the most models or answers to list; 0 lists all",
    run(count, session) {
      session.limit = countOf(count);
      return `Listing ${session.limit === Infinity ? "all" : (session.limit ?? "the default number of")} results.`;
    },
  },
  {
    name: "assume",
    usage: "STATEMENT",
    summary: "add a fact or a rule for the time being",
    takes: "predicate",
    run: (text, session) =>
      `Assumed ${entryText(session.add(withStop(needed(text, "assume STATEMENT")), true))}`,
  },
  {
    name: "retract",
    usage: "[N | STATEMENT]",
    summary: "take back all assumptions, input N, or any statement",
    takes: "predicate",
    run: retract,
  },
  {
    name: "list",
    usage: "",
    summary: "the files, and what was added, assumed and retracted",
    run: (_, session) => listing(session),
  },
  {
    name: "load",
    usage: "FILE...",
    summary: "add files to the program",
    takes: "file",
    run(argument, session) {
      const words = [...needed(argument, "load FILE...").matchAll(/"([^"]*)"|\S+/g)];
      const names = words.map(([word, quoted]) => quoted ?? word);
      session.load(names);
      return `Loaded ${names.join(", ")}.`;
    },
  },
  {
    name: "reload",
    usage: "",
    summary: "read the files again, keeping what was typed",
    run(_, session) {
      session.reload();
      return session.names.length > 0
        ? `Loaded ${session.names.join(", ")}.`
        : "No file is loaded.";
    },
  },
  {
    name: "clear",
    usage: "",
    summary: "start again from the empty program",
    run(_, session) {
      session.clear();
      return "The program is empty.";
    },
  },
  {
    name: "dialect",
    usage: "[NAME]",
    summary: "read the program as asp, datalog or prolog",
    takes: "dialect",
    run(name, session) {
      const dialect = DIALECTS.find((each) => each === (name || session.dialect));
      if (!dialect)
        throw programError(
          "usage",
          `there is no dialect named ${name}`,
          undefined,
          `choose from ${DIALECTS.join(", ")}`,
        );
      session.setDialect(dialect);
      return `The dialect is ${dialect}.`;
    },
  },
  {
    name: "help",
    usage: "",
    summary: "this list; the start of a command's name will do for it",
    run: () =>
      [
        PREAMBLE,
        ...DIRECTIVES.map(
          ({ name, usage, summary }) => `  :${`${name} ${usage}`.padEnd(25)}${summary}`,
        ),
      ].join("\n"),
  },
  {
    name: "quit",
    usage: "",
    summary: "leave, as Ctrl-D does; Ctrl-C only stops a search",
    run(_, session) {
      session.hasEnded = true;
      return "";
    },
  },
];

export async function perform(
  text: string,
  session: Session,
  signal: AbortSignal,
): Promise<number> {
  const outcome = await outcomeOf(text, session, signal);
  if (typeof outcome === "number") return outcome;
  if (outcome !== "")
    await (session.flags.json ? writeJson({ message: outcome }, []) : write(`${outcome}\n`));
  return STATUS.ran;
}

function outcomeOf(text: string, session: Session, signal: AbortSignal): string | Promise<number> {
  const input = inputOf(text, session.dialect);
  switch (input.kind) {
    case "nothing":
      return "";
    case "statements":
      if (!isComplete(text, session.dialect) && isGoal(input.text, session)) {
        const hint = "end a query with '?', and a statement with a full stop";
        throw programError("syntax", `the input ${input.text} is not finished`, undefined, hint);
      }
      session.add(input.text, false);
      return "";
    case "query":
      return ask(input.goal, session, signal);
    case "command": {
      const directive = directiveNamed(input.name);
      if (directive.usage === "" && input.argument !== "")
        throw programError("usage", `:${directive.name} takes no argument`);
      return directive.run(input.argument, session, signal);
    }
  }
}

function isGoal(text: string, { dialect }: Session): boolean {
  try {
    parseGoal(text, parse("", { dialect }));
    return true;
  } catch (error) {
    if (error instanceof ProgramError) return false;
    throw error;
  }
}

export function directivesStarting(start: string): Directive[] {
  return DIRECTIVES.filter(({ name }) => name.startsWith(start === "?" ? "help" : start));
}

function directiveNamed(start: string): Directive {
  const found = directivesStarting(start);
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw programError(
      "usage",
      `:${start} could be ${found.map(({ name }) => `:${name}`).join(" or ")}`,
    );
  const meant = closestName(
    start,
    DIRECTIVES.map(({ name }) => name),
  );
  throw programError(
    "usage",
    `there is no command :${start}`,
    undefined,
    meant ? `did you mean :${meant}?` : ":help lists them",
  );
}

function flagsOf({ flags, semantics }: Session): { json?: boolean; semantics?: string } {
  return { json: flags.json, semantics };
}

function countOf(text: string): number | undefined {
  if (!/^\d*$/.test(text))
    throw programError(
      "usage",
      `${text} is no number`,
      undefined,
      "give a whole number, or 0 for all",
    );
  return text === "" ? undefined : Number(text) || Infinity;
}

function needed(argument: string, usage: string): string {
  if (argument === "") throw programError("usage", `write :${usage}`);
  return argument;
}

function ask(goal: string, session: Session, signal: AbortSignal): Promise<number> {
  const { dialect, flags, limit, semanticsName: semantics } = session;
  const found = session.askLive(goal);
  if (found) return showAnswers(found, { semantics, dialect, all: LISTS_ALL, json: flags.json });
  const asking = {
    ...flagsOf(session),
    query: goal,
    answers: limit,
    occursCheck: true,
    memory: session.memory,
  };
  return queryJob(session.job(signal), asking);
}

function withStop(text: string): string {
  return /\.\s*(\[[^\]]*\])?$/.test(text) ? text : `${text}.`;
}

function entryText({ number, source }: Entry): string {
  return `[${number}] ${source.text}`;
}

function retract(argument: string, session: Session): string {
  if (!/^\d*$/.test(argument)) {
    session.retract(withStop(argument));
    return `Retracted ${withStop(argument)}`;
  }

  const entries = session.entries.filter(({ number, isAssumed }) =>
    argument === "" ? isAssumed : number === Number(argument),
  );
  if (argument !== "" && entries.length === 0)
    throw programError("usage", `there is no input ${argument}`, undefined, ":list shows them");
  session.remove(entries);
  return argument === ""
    ? `Retracted ${plural(entries.length, "assumption")}.`
    : `Retracted ${entryText(entries[0])}`;
}

function listing({ names, entries, retracted }: Session): string {
  const lines = [
    ...names.map((name) => `loaded     ${name}`),
    ...entries.map((entry) => `${entry.isAssumed ? "assumed" : "added  "}    ${entryText(entry)}`),
    ...retracted.map((text) => `retracted  ${text}`),
  ];
  return lines.join("\n") || "The program is empty.";
}
