/** A JavaScript caller has no compiler to tell it that an argument is of the wrong kind. */
import { type ProgramError, programError } from "./diagnostic.js";

const MOST_QUOTED = 30;

/** `name` must be `expected`, and is `given`. */
export function badArgument(
  name: string,
  expected: string,
  given: unknown,
  hint?: string,
): ProgramError {
  const message = `${name} must be ${expected}, but is ${described(given)}`;
  return programError("bad-argument", message, undefined, hint);
}

export function checkProgram(given: unknown): void {
  if (typeof given === "object" && given !== null && "dialect" in given && "statements" in given)
    return;
  const hint = "make one with parse(text) or lp`…` from @nonmono/syntax";
  throw badArgument("the program", "a Program", given, hint);
}

export function checkText(given: unknown): void {
  if (typeof given === "string") return;
  const hint =
    given instanceof Uint8Array ? 'decode it, as in readFileSync(file, "utf8")' : undefined;
  throw badArgument("the text", "a string", given, hint);
}

function described(value: unknown): string {
  if (typeof value === "string") {
    const shown = value.length > MOST_QUOTED ? `${value.slice(0, MOST_QUOTED)}…` : value;
    return `the string ${JSON.stringify(shown)}`;
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return "a bigint";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Promise) return "a promise";
  return Array.isArray(value) ? "an array" : "an object";
}
