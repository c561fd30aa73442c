import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Semantics, SemanticsDefinition } from "@nonmono/core";
import { programError } from "@nonmono/syntax/internal";
import type { Theorem } from "@nonmono/testkit";

export interface Plugin {
  readonly semantics: readonly (Semantics | SemanticsDefinition)[];
  readonly theorems: readonly Theorem[];
}

export async function loadPlugin(file: string): Promise<Plugin> {
  const refusal = (problem: string, hint?: string): Error =>
    programError("plugin", `cannot load ${file}: ${problem}`, undefined, hint);
  const module: { default?: unknown } = await import(pathToFileURL(resolve(file)).href).catch(
    (error) => {
      throw refusal(error instanceof Error ? error.message : String(error));
    },
  );

  const exported = module.default;
  if (!(exported instanceof Object && ("semantics" in exported || "theorems" in exported))) {
    throw refusal(
      "it is no plug-in",
      "write: export default { semantics: [...], theorems: [...] }",
    );
  }
  const semantics = "semantics" in exported ? exported.semantics : [];
  const theorems = "theorems" in exported ? exported.theorems : [];
  if (!Array.isArray(semantics) || !semantics.every(isSemantics)) {
    throw refusal(
      "its semantics are no list of semantics",
      "each is { name, summary, accepts, models }",
    );
  }
  if (!Array.isArray(theorems) || !theorems.every(isTheorem)) {
    throw refusal(
      "its theorems are no list of theorems",
      "make each with defineTheorem from @nonmono/testkit",
    );
  }
  return { semantics, theorems };
}

function isSemantics(value: unknown): value is Semantics | SemanticsDefinition {
  if (!(value instanceof Object && "name" in value && "models" in value)) return false;
  const saysWhatItTakes =
    "definition" in value || ("accepts" in value && Array.isArray(value.accepts));
  return typeof value.name === "string" && typeof value.models === "function" && saysWhatItTakes;
}

function isTheorem(value: unknown): value is Theorem {
  return (
    value instanceof Object &&
    ["id", "kind", "claim", "given", "check"].every((key) => key in value)
  );
}
