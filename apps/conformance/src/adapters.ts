/** The solvers that one flag tests. */
import { fileURLToPath } from "node:url";
import { programError } from "@nonmono/syntax/internal";
import type { Feature } from "@nonmono/testkit";
import { FEATURES, type Flags, type OutsideEngine } from "./flags.js";

function quoted(word: string): string {
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

function script(name: string): string {
  return quoted(fileURLToPath(new URL(`../adapters/${name}`, import.meta.url)));
}

/** The flags with the engine that the adapter stands for. An ICCMA solver gets a claim of its own instead. */
export function withAdapter(flags: Flags): Flags {
  const { adapter, engine = [], engineAccepts } = flags;
  if (!adapter || adapter.name === "iccma") return flags;
  const { name, command = name } = adapter;
  const [outside, accepts]: [OutsideEngine, readonly Feature[]] =
    name === "clingo"
      ? [
          {
            semantics: "stable",
            command: `${quoted(process.execPath)} ${script("clingo.js")} --solver=${quoted(command)}`,
          },
          Object.values(FEATURES).flat(),
        ]
      : [{ semantics: "well-founded", command: `${command} ${script("swipl.pl")}` }, ["variables"]];
  if (engine.length > 0) throw programError("usage", "give either --adapter or --engine");
  return { ...flags, engine: [outside], engineAccepts: engineAccepts ?? accepts };
}
