import { asLimitError } from "@nonmono/core";
import { type Diagnostic, ProgramError } from "@nonmono/syntax";
import { CommanderError } from "commander";
import { hintForUsage } from "./habits.js";
import { report, STATUS, writeJson } from "./output.js";

interface Failure {
  readonly status: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly stopped?: string;
}

function failureOf(error: unknown): Failure {
  if (error instanceof ProgramError)
    return { status: STATUS.badInput, diagnostics: error.diagnostics };
  const stop = asLimitError(error);
  if (stop) return { status: STATUS.stopped, diagnostics: [stop.diagnostic], stopped: stop.limit };
  if (error instanceof CommanderError) {
    // Without a command, the help has been printed and says it all.
    if (error.code === "commander.help") return { status: STATUS.badInput, diagnostics: [] };
    const [message, suggestion] = error.message.replace(/^error: /, "").split("\n");
    const hint = hintForUsage(message) ?? suggestion ?? "add --help to see the usage";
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

/** Says what went wrong, and returns the exit status for it. */
export async function reportFailure(
  error: unknown,
  asJson: boolean,
  output?: string,
): Promise<number> {
  const { status, diagnostics, stopped } = failureOf(error);
  if (asJson) await writeJson({ output, exhausted: false, stopped }, diagnostics);
  else report(diagnostics);
  return status;
}
