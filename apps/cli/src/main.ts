import { LimitError } from "@nonmono/core";
import { type Diagnostic, ProgramError } from "@nonmono/syntax";
import { CommanderError } from "commander";
import { commandLine } from "./commands.js";
import { report, STATUS, writeJson } from "./output.js";

interface Failure {
  readonly status: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly stopped?: string;
}

function failureOf(error: unknown): Failure {
  if (error instanceof ProgramError)
    return { status: STATUS.badInput, diagnostics: error.diagnostics };
  if (error instanceof LimitError) {
    return { status: STATUS.stopped, diagnostics: [error.diagnostic], stopped: error.limit };
  }
  if (error instanceof CommanderError) {
    // Without a command, the help has been printed and says it all.
    if (error.code === "commander.help") return { status: STATUS.badInput, diagnostics: [] };
    const [message, hint = "add --help to see the usage"] = error.message
      .replace(/^error: /, "")
      .split("\n");
    return {
      status: STATUS.badInput,
      diagnostics: [{ severity: "error", code: "usage", message, hint }],
    };
  }
  if (process.env.NONMONO_DEBUG) throw error;
  const hint = "this is a fault of nonmono or of a plug-in; NONMONO_DEBUG=1 shows where";
  const diagnostic: Diagnostic = {
    severity: "error",
    code: "internal",
    message: String(error),
    hint,
  };
  return { status: STATUS.internalError, diagnostics: [diagnostic] };
}

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE")
    report([{ severity: "error", code: "output", message: error.message }]);
  process.exit(error.code === "EPIPE" ? STATUS.ran : STATUS.badInput);
});

async function main(): Promise<void> {
  try {
    await commandLine().parseAsync();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    const { status, diagnostics, stopped } = failureOf(error);
    if (process.argv.includes("--json"))
      await writeJson({ exhausted: false, stopped }, diagnostics);
    else report(diagnostics);
    process.exitCode = status;
  }
}

void main();
