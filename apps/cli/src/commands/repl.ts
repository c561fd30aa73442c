import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { reportFailure } from "../failure.js";
import { type CommonFlags, optionsOf, withRunFlags } from "../flags.js";
import { STATUS, write } from "../output.js";
import { completions } from "../repl/completion.js";
import { perform } from "../repl/directives.js";
import { Reader } from "../repl/reader.js";
import { Session } from "../repl/session.js";

export interface ReplFlags extends CommonFlags {
  readonly semantics?: string;
}

export function replUsage(): Command {
  return withRunFlags(
    new Command("repl")
      .description("work on a program interactively")
      .argument("[file...]", "program files to load")
      .option("-s, --semantics <name>", "by default that of the dialect")
      .option("--component <name>", "in ordered logic, by default the one lowest"),
  );
}

/** At a terminal the status is 0. A script's is that of the first input that went wrong. */
export async function replCommand(files: readonly string[], flags: ReplFlags): Promise<number> {
  const session = new Session(flags, await optionsOf(flags));
  const reader = new Reader((line) => completions(line, session));
  const failed = (error: unknown): Promise<number> => reportFailure(error, flags.json === true);

  let status: number = STATUS.ran;
  const run = async (input: string): Promise<void> => {
    const outcome = await reader.interruptibly((signal) =>
      perform(input, session, signal).catch(failed),
    );
    if (!reader.isInteractive) status ||= outcome;
  };

  try {
    if (reader.isInteractive)
      await write(`nonmono ${manifest.version}. Type :help for help, and :quit to leave.\n`);
    if (files.length > 0 || flags.facts) {
      try {
        session.load(files);
      } catch (error) {
        const outcome = await failed(error);
        if (!reader.isInteractive) return outcome;
      }
    }

    while (!session.hasEnded) {
      const input = await reader.next(session.prompt, session.dialect);
      if (input === undefined) break;
      await run(input);
    }
    return status;
  } finally {
    reader.close();
  }
}
