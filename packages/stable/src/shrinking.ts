import type { Task } from "@nonmono/core";
import type { Literal } from "@nonmono/sat";

/** Gives a part of the assumptions that has no model, or nothing if it finds a model or gives up. */
type Attempt = (assumptions: readonly Literal[]) => Task<readonly Literal[] | undefined>;

/**
 * Drops from a core what brief searches show that it can spare, for as long as `mayGoOn` allows.
 * A smaller core makes a stronger count, and all later cores are built on those counts.
 */
export function* shrunk(
  core: readonly Literal[],
  attempt: Attempt,
  mayGoOn: () => boolean,
): Task<Literal[]> {
  const needed: Literal[] = [];
  let open = core;
  while (open.length > 0 && needed.length + open.length > 1 && mayGoOn()) {
    const [first, ...rest] = open;
    const smaller = yield* attempt([...needed, ...rest]);
    if (!smaller) needed.push(first);
    const used = new Set(smaller ?? rest);
    open = rest.filter((literal) => used.has(literal));
  }
  return [...needed, ...open];
}
