/** A solver in any language as a `Semantics`: a program on standard input, JSON on standard output. */
import { spawnSync } from "node:child_process";
import { createModel, defineSemantics, LimitError, type Semantics } from "@nonmono/core";
import { unsafeVariables } from "@nonmono/rules/internal";
import { type Atom, type Program, ProgramError, printProgram } from "@nonmono/syntax";
import { constructsOf, parseGroundAtom } from "@nonmono/syntax/internal";
import type { Feature } from "@nonmono/testkit";
import { EngineError, hasVariables } from "@nonmono/testkit/internal";
import { isMatching, P } from "ts-pattern";
import type { OutsideEngine } from "./flags.js";

export const ALWAYS_READ: readonly Feature[] = ["constraint", "negation", "unstratified-negation"];

const REPLY = {
  models: P.array({ true: P.array(P.string), undefined: P.array(P.string).optional() }),
  contradictory: P.boolean.optional(),
  stopped: P.string.optional(),
};
type Reply = P.infer<typeof REPLY>;

export function outsideEngine(
  engine: OutsideEngine,
  features: readonly Feature[],
  timeout: number,
): Semantics {
  const semantics = defineSemantics({
    name: engine.semantics,
    summary: engine.command,
    accepts: features.filter((feature) => feature !== "variables"),
    *models(program) {
      const reply = ask(engine.command, printProgram(program), timeout);
      if (reply.stopped) throw new LimitError("time");
      for (const model of reply.models) {
        yield createModel(model.true.map(atomOf), (model.undefined ?? []).map(atomOf));
      }
      return { contradictory: reply.contradictory };
    },
  });
  return {
    ...semantics,
    models(program, options) {
      if (isWithin(program, features)) return semantics.models(program, options);
      throw new EngineError("declined", "the program uses more than the engine reads");
    },
  };
}

function isWithin(program: Program, features: readonly Feature[]): boolean {
  const isPlain = program.statements.every(
    ({ kind }) => kind === "rule" || kind === "weak-constraint",
  );
  if (program.dialect !== "asp" || !isPlain || unsafeVariables(program).length > 0) return false;
  if (hasVariables(program) && !features.includes("variables")) return false;
  return [...constructsOf(program).keys()].every((construct) => features.includes(construct));
}

interface Ending {
  readonly stdout: string;
  /** Present unless the status is 0. */
  readonly crash?: EngineError;
}

/** What a command prints, where it ends well. */
export function outputOf(command: string, timeout: number): string {
  const { stdout, crash } = run(command, "", timeout);
  if (crash) throw crash;
  return stdout;
}

function run(command: string, input: string, timeout: number): Ending {
  // In a process group of its own, so that whatever the shell has started can be ended with it.
  const options = { detached: process.platform !== "win32", shell: true, maxBuffer: 2 ** 26 };
  const { pid, status, signal, error, stdout, stderr } = spawnSync(command, {
    ...options,
    input,
    encoding: "utf8",
    timeout: Math.ceil(1000 * timeout),
    killSignal: "SIGKILL",
  });

  const code = error && "code" in error ? error.code : undefined;
  if (code === "ETIMEDOUT" || code === "ENOBUFS") endGroup(pid);
  if (code === "ETIMEDOUT")
    throw new EngineError("hang", `the engine gave no answer within ${timeout} s`);
  if (code === "ENOBUFS") throw new EngineError("unreadable", "the engine printed more than 64 MB");
  // An engine that ends without reading its input breaks the pipe, and its status says the rest.
  if (error && code !== "EPIPE")
    throw new EngineError("crash", `the engine did not start: ${error.message}`);

  if (status === 0) return { stdout };
  const end = signal ? `the signal ${signal}` : `status ${status}`;
  const message = `the engine crashed with ${end}${quoted(stderr || stdout)}`;
  return { stdout, crash: new EngineError("crash", message) };
}

function ask(command: string, program: string, timeout: number): Reply {
  const { stdout, crash } = run(command, program, timeout);
  const reply = parsed(stdout);
  if (crash && !reply?.stopped) throw crash;
  if (reply) return reply;
  const wanted = '{"models": [{"true": ["a"], "undefined": []}]}';
  throw new EngineError(
    "unreadable",
    `the engine's output is unreadable: it should be like ${wanted}, and is${quoted(stdout) || " empty"}`,
  );
}

function parsed(text: string): Reply | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isMatching(REPLY, value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function atomOf(text: string): Atom {
  try {
    return parseGroundAtom(text, "asp");
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    throw new EngineError(
      "unreadable",
      `the engine's output is unreadable: ${JSON.stringify(text)} is no ground atom`,
    );
  }
}

function quoted(output: string): string {
  const text = output.trim();
  return text && `: ${text.length > 400 ? `${text.slice(0, 400)}…` : text}`;
}

function endGroup(pid: number): void {
  try {
    if (pid > 0) process.kill(-pid, "SIGKILL");
  } catch {
    // The group has ended by itself, or the system has no groups.
  }
}
