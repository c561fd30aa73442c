/** Which of the predicates that we provide a query may take for its own, by asserting a clause. */
import type { Predicate } from "../machine/predicate.js";

const indicators = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** Written in Prolog here, and part of the system in SWI-Prolog or compiled in line. */
const SYSTEM = indicators(
  `\\=/2 |/2 :/2 ^/2 once/1 ignore/1 forall/2 repeat/0 findall/3 bagof/3 setof/3 arg/3 length/2
  atom_concat/3 sub_atom/5 numbervars/3 phrase/2 phrase/3 put_char/1 put_char/2 put_code/1
  put_code/2 write_canonical/1 write_canonical/2 current_output/1 retractall/1 abolish/1 dynamic/1
  current_predicate/1 predicate_property/2 current_prolog_flag/2 op/3 current_op/3 halt/0`,
);

/** Native here, and from a library in SWI-Prolog. */
const NATIVE_LIBRARY = indicators("get_assoc/3 put_assoc/4 string_to_atom/2 dif/2");

export function isOverridable({ origin, indicator }: Predicate): boolean {
  if (origin === "native") return NATIVE_LIBRARY.has(indicator);
  return origin === "library" && !SYSTEM.has(indicator) && !indicator.startsWith("$");
}
