import { isAllocationFailure, recogniseCopies } from "@nonmono/base/internal";
import { type Diagnostic, formatDiagnostic } from "@nonmono/syntax";

/** Limits on a whole run, grounding included. `Infinity` lifts a default. */
export interface Budget {
  /** Wall-clock seconds. */
  readonly time?: number;
  /** Ground atoms and ground rules together. The default is 30 million. */
  readonly atoms?: number;
  /** The nesting of a term that grounding builds, and the depth of a derivation. */
  readonly depth?: number;
  /** Units of work, such as a tuple tried or a literal propagated. The same on every machine. */
  readonly steps?: number;
}

/** Why a search stopped early: a limit of the budget, the memory, or the caller's signal. */
export type Limit = keyof Budget | "memory" | "aborted";

const MORE_MEMORY = "Node gets a larger heap from NODE_OPTIONS=--max-old-space-size=MEGABYTES";

/** Unwinds an engine at a limit. Lazy results catch it and say so in their outcome. */
export class LimitError extends Error {
  static {
    recogniseCopies(LimitError, "LimitError");
  }

  override readonly name: string = "LimitError";
  readonly limit: Limit;
  readonly diagnostic: Diagnostic;

  /** `cause` says what the engine was busy with, where it knows. */
  constructor(limit: Limit, cause: Partial<Pick<Diagnostic, "message" | "place" | "hint">> = {}) {
    const stop = limit === "aborted" ? "stopped on request" : `stopped at the ${limit} limit`;
    const message = cause.message ? `${stop}: ${cause.message}` : stop;
    const hint = limit === "memory" ? MORE_MEMORY : undefined;
    const diagnostic: Diagnostic = { hint, ...cause, severity: "warning", code: "limit", message };
    super(formatDiagnostic(diagnostic));
    this.limit = limit;
    this.diagnostic = diagnostic;
  }
}

/** The limit that a caught error stands for, if any. A host that cannot allocate is at that of memory. */
export function asLimitError(error: unknown): LimitError | undefined {
  if (isAllocationFailure(error)) return new LimitError("memory", { message: error.message });
  return error instanceof LimitError ? error : undefined;
}
