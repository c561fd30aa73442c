import { closeSync, openSync, writeFileSync } from "node:fs";
import { type Diagnostic, formatDiagnostic, ProgramError } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { CommanderError } from "commander";
import { withAdapter } from "./adapters.js";
import { commandLine, type Flags } from "./flags.js";
import { claimOf, type Entry, entryOf, type Report, untestedEngines } from "./report.js";
import { htmlOf } from "./reports/html.js";
import { junitOf } from "./reports/junit.js";
import { closing, listing, ProgressLine, resultLine } from "./reports/terminal.js";
import { runSuite } from "./schedule.js";
import { type Suite, suiteOf } from "./suite.js";

const STATUS = { passed: 0, failed: 1, badUsage: 2 };

/** Runs the command line and returns its status. Worker threads start from `entry`. */
export async function command(entry: URL): Promise<number> {
  // A reader that has seen enough, such as `head`, closes the pipe. The status still counts.
  process.stdout.on("error", () => {});
  try {
    const flags = withAdapter(commandLine().parse().opts<Flags>());
    const suite = await suiteOf(flags);
    return flags.list ? list(suite, flags) : await check(suite, flags, entry);
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return STATUS.passed;
    const diagnostics = diagnosticsOf(error);
    if (process.argv.includes("--json")) printJson({ results: [], diagnostics });
    else printDiagnostics(diagnostics);
    return STATUS.badUsage;
  }
}

function list({ theorems }: Suite, flags: Flags): number {
  const claims = theorems.map(claimOf);
  if (flags.json) printJson({ results: claims });
  else process.stdout.write(listing(claims));
  return STATUS.passed;
}

async function check(suite: Suite, flags: Flags, entry: URL): Promise<number> {
  // A path that cannot be written must not cost a long run.
  for (const file of [flags.html, flags.junit]) {
    if (file !== undefined) writing(file, () => closeSync(openSync(file, "a")));
  }

  const results: Entry[] = [];
  const width = Math.max(...suite.theorems.map(({ id }) => id.length));
  const progress = new ProgressLine();
  await runSuite(suite, flags, entry, {
    onProgress: (id, share) => progress.show(id, share),
    onResult(result) {
      const next = entryOf(result, suite.theorems[results.length], flags);
      results.push(next);
      progress.clear();
      if (!flags.json) process.stdout.write(resultLine(next, width));
    },
  });

  const diagnostics = untestedEngines(results, flags);
  const report: Report = {
    seed: flags.seed,
    results,
    ...(diagnostics.length > 0 && { diagnostics }),
  };
  const { html, junit } = flags;
  if (html !== undefined) writing(html, () => writeFileSync(html, htmlOf(report)));
  if (junit !== undefined) writing(junit, () => writeFileSync(junit, junitOf(report)));
  if (flags.json) printJson(report);
  else {
    process.stdout.write(closing(report));
    printDiagnostics(diagnostics);
  }
  const hasFailed = diagnostics.length > 0 || results.some(({ status }) => status === "failed");
  return hasFailed ? STATUS.failed : STATUS.passed;
}

function writing(file: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw programError(
      "output",
      `cannot write ${file}: ${error instanceof Error ? error.message : error}`,
    );
  }
}

function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  process.stderr.write(diagnostics.map((each) => `${formatDiagnostic(each)}\n`).join(""));
}

function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof ProgramError) return error.diagnostics;
  if (error instanceof CommanderError) {
    const [message, hint = "add --help to see the usage"] = error.message
      .replace(/^error: /, "")
      .split("\n");
    return [{ severity: "error", code: "usage", message, hint }];
  }
  if (process.env.NONMONO_DEBUG) throw error;
  const hint = "this is a fault of nonmono or of a plug-in; NONMONO_DEBUG=1 shows where";
  return [{ severity: "error", code: "internal", message: String(error), hint }];
}
