import { spawnSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import manifest from "../package.json" with { type: "json" };
import type { Measurement, Method } from "./measure.js";
import type { Ratio } from "./workload.js";

export interface Row {
  readonly workload: string;
  /** By the name of the contender. */
  readonly measurements: Readonly<Record<string, Measurement>>;
}

export interface GroupReport {
  readonly name: string;
  readonly ratios: readonly Ratio[];
  readonly rows: readonly Row[];
}

export interface Report extends Method {
  readonly seed: number;
  readonly scale: number;
  readonly machine: string;
  readonly versions: readonly string[];
  readonly groups: readonly GroupReport[];
}

/** Undefined unless both contenders have a time. */
export function ratioIn({ measurements }: Row, { of, over }: Ratio): number | undefined {
  const [above, below] = [measurements[of], measurements[over]];
  if (above?.status !== "timed" || below?.status !== "timed") return undefined;
  return above.seconds / below.seconds;
}

/** The geometric mean, and the number of rows that have a part in it. */
export function meanOf(rows: readonly Row[], ratio: Ratio): { mean: number; count: number } {
  const logarithms = rows.flatMap((row) => ratioIn(row, ratio) ?? []).map(Math.log);
  const count = logarithms.length;
  return { mean: Math.exp(logarithms.reduce((sum, each) => sum + each, 0) / count), count };
}

export function machine(): string {
  const cores = cpus();
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${cores[0]?.model.trim()}, ${cores.length} cores, ${memory}, ${process.platform}`;
}

export function versions(): string[] {
  const native = ["clingo", "swipl"].flatMap((name) => {
    const { stdout } = spawnSync(name, ["--version"], { encoding: "utf8" });
    const version = /\d+(\.\d+)+/.exec(stdout)?.[0];
    return version ? `${name} ${version}` : [];
  });
  const { "clingo-wasm": clingo, "swipl-wasm": swipl } = manifest.devDependencies;
  return [
    `Node ${process.versions.node}`,
    ...native,
    `clingo-wasm ${clingo}`,
    `swipl-wasm ${swipl}`,
    `d2ts ${manifest.devDependencies["@electric-sql/d2ts"]}`,
  ];
}
