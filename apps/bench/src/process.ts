/** One run of one whole process. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import type { Entry } from "./workload.js";

export interface Sample {
  readonly seconds: number;
  /** The peak of resident memory. Absent without GNU time. */
  readonly megabytes?: number;
  readonly answer: string;
}

export interface Mishap {
  readonly status: "missing" | "failed" | "timeout" | "disagrees";
  readonly detail: string;
}

const HAS_GNU_TIME = /GNU/.test(spawnSync("time", ["--version"], { encoding: "utf8" }).stdout);

/** Settings such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS would be measured with every Node process. */
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")),
);

export async function run(entry: Entry, folder: string, limit: number): Promise<Sample | Mishap> {
  const { command, statuses = [0] } = entry;
  if (!isInstalled(command[0])) return { status: "missing", detail: `no ${command[0]} on PATH` };

  const report = join(folder, "peak-memory");
  const [name, ...args] = HAS_GNU_TIME ? ["time", "-qf", "%M", "-o", report, ...command] : command;
  const start = performance.now();
  // In a group of its own, so that a limit ends the command together with `time`.
  const child = spawn(name, args, {
    cwd: folder,
    env: ENVIRONMENT,
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
  });
  const end = (): void => void (child.pid && process.kill(-child.pid, "SIGKILL"));
  const timer = setTimeout(end, 1000 * limit);
  process.once("exit", end);

  const [output, errors, [status, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "exit").finally(() => {
      clearTimeout(timer);
      process.off("exit", end);
    }),
  ]);
  const seconds = (performance.now() - start) / 1000;

  if (seconds >= limit) return { status: "timeout", detail: `over ${limit} s` };
  if (!statuses.includes(status)) {
    const reason = errors.trim().split("\n")[0].slice(0, 120);
    return { status: "failed", detail: `status ${status ?? signal}: ${reason}` };
  }
  const megabytes = HAS_GNU_TIME ? Number(readFileSync(report, "utf8")) / 1024 : undefined;
  return { seconds: entry.seconds?.(output) ?? seconds, megabytes, answer: entry.answer(output) };
}

function isInstalled(name: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => {
    try {
      accessSync(resolve(folder, name), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}
