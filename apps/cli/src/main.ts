import { CommanderError } from "commander";
import { commandLine } from "./commands.js";
import { reportFailure } from "./failure.js";
import { report, STATUS } from "./output.js";

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE")
    report([{ severity: "error", code: "output", message: error.message }]);
  process.exit(error.code === "EPIPE" ? STATUS.ran : STATUS.badInput);
});

// With `2>&1 | head` a warning may find the pipe closed. The job's own status stands.
process.stderr.on("error", () => {});

async function main(): Promise<void> {
  try {
    await commandLine().parseAsync();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = await reportFailure(error, process.argv.includes("--json"));
  }
}

void main();
