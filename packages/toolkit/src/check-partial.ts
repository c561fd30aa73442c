import { type Diagnostic, type PartialProgram, type Place, ProgramError } from "@nonmono/syntax";
import { type Analysis, type CheckOptions, check } from "./check.js";

/**
 * For an editor: the errors of `parsePartial`, and then what `check` finds in the rest. What may
 * only follow from a statement that could not be read is left out.
 */
export function checkPartial(
  { program, errors }: PartialProgram,
  options: CheckOptions = {},
): Pick<Analysis, "diagnostics" | "strata"> {
  const unread = errors.filter(({ code }) => code !== "misfit");
  const names = new Set(unread.flatMap(({ place }) => (place ? namesAround(place) : [])));
  const lacksFile = unread.some(({ code }) => code === "include");
  const mayFollow = ({ code, message }: Diagnostic): boolean => {
    if (code === "unneeded-rule") return unread.length > 0;
    return (
      code === "undefined-predicate" && (lacksFile || names.has(/[^-/]+/.exec(message)?.[0] ?? ""))
    );
  };
  try {
    const { diagnostics, strata } = check(program, options);
    return { diagnostics: [...errors, ...diagnostics.filter((each) => !mayFollow(each))], strata };
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return { diagnostics: [...errors, ...error.diagnostics], strata: undefined };
  }
}

const REACH = 2000;

/** Those between the full stops before and after a place. */
function namesAround({ source: { text }, start }: Place): string[] {
  const before = text
    .slice(Math.max(0, start - REACH), start)
    .split(/\.\s/)
    .at(-1);
  const [after] = text.slice(start, start + REACH).split(/\.\s/);
  return `${before}${after}`.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];
}
