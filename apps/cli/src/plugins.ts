import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { programError } from "@nonmono/syntax";
import type { Plugin } from "@nonmono/toolkit";

export async function loadPlugin(file: string): Promise<Plugin> {
  let exported: unknown;
  try {
    ({ default: exported } = await import(pathToFileURL(resolve(file)).href));
  } catch (error) {
    throw programError(
      "plugin",
      `cannot load ${file}: ${error instanceof Error ? error.message : error}`,
    );
  }
  if (isPlugin(exported)) return exported;
  const hint =
    "write: export default { semantics: [{ name, summary, accepts, models }] }, or the same with propagators or functions";
  throw programError("plugin", `${file} is no plug-in`, undefined, hint);
}

function isPlugin(value: unknown): value is Plugin {
  if (!(value instanceof Object)) return false;
  if (!("semantics" in value))
    return ["theorems", "propagators", "functions"].some((key) => key in value);
  return Array.isArray(value.semantics) && value.semantics.every(isSemantics);
}

function isSemantics(value: unknown): boolean {
  if (!(value instanceof Object && "name" in value && "models" in value)) return false;
  const saysWhatItTakes =
    "definition" in value || ("accepts" in value && Array.isArray(value.accepts));
  return typeof value.name === "string" && typeof value.models === "function" && saysWhatItTakes;
}
