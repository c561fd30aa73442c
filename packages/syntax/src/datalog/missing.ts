/** What DES has and this dialect lacks. Each is refused by name, lest it be misread as data. */
import { type ProgramError, programError } from "../diagnostic.js";
import type { Place, Source } from "../source.js";
import type { FunctionTerm } from "../tree.js";

const PREDICATES: readonly (readonly [feature: string, signatures: string])[] = [
  ["outer joins", "lj/3 rj/3 fj/3"],
  ["nulls", "is_null/1 is_not_null/1"],
  ["ordered answers", "top/2 offset/2 offset/3 order_by/2 order_by/3"],
  ["relational division", "division/2"],
  ["explicit quantifiers", "exists/2"],
  ["products", "times/3 times_distinct/3"],
  ["persistence", "persistent/1 persistent/2"],
  ["fuzzy relations", "fuzzy_relation/2 fuzzy_rel/2 t_norm/1 t_norm/2"],
  ["fuzzy relations", "lambda_cut/1 fuzzy_expansion/1 weak_unification/1 approx_degree/2"],
];

const FUNCTIONS = `length concat substr upper lower trim ltrim rtrim replace instr year month day
  hour minute second cast coalesce nvl nullif iif greatest least rand cot acot`.split(/\s+/);

const COMMAND = /\/\w+/y;
const SQL =
  /(?:select|create|drop|insert|delete|update|alter|with|assume|project|rename)(?=\s+[\w*])/iy;
/** Proximity, weak unification, and the degree of a goal or of a rule. */
const FUZZY_OPERATOR = /~~?(?!=)|@(?![<>=])|with(?=\s+\d)/y;

function missing(what: string, feature: string, place: Place | undefined): ProgramError {
  return programError("unsupported", `${what}: nonmono does not have DES's ${feature}`, place);
}

export function refusePredicate({ name, args, place }: FunctionTerm): void {
  const signature = `${name}/${args.length}`;
  const [feature] = PREDICATES.find(([, each]) => each.split(" ").includes(signature)) ?? [];
  if (feature) throw missing(`cannot call ${signature}`, feature, place);
}

export function refuseFunction({ name, args, place }: FunctionTerm): void {
  if (args.length === 0 || !FUNCTIONS.includes(name)) return;
  throw missing(`cannot evaluate ${name}/${args.length}`, `function ${name}`, place);
}

export function refuseNull({ name, args, place }: FunctionTerm): void {
  const isQuoted = place?.source.text[place.start] === "'";
  if (name === "null" && args.length === 0 && !isQuoted) {
    throw missing("cannot read null, unless it is quoted", "nulls", place);
  }
}

/** The refusal of a command or an SQL statement at the start of a statement, if one is there. */
export function foreignStatement(source: Source, start: number): ProgramError | undefined {
  for (const [pattern, feature] of [
    [COMMAND, "commands"],
    [SQL, "SQL and relational algebra"],
  ] as const) {
    pattern.lastIndex = start;
    const [word] = pattern.exec(source.text) ?? [];
    if (word)
      return missing(`cannot run ${word}`, feature, { source, start, end: pattern.lastIndex });
  }
  return undefined;
}

/** The refusal of an operator of fuzzy Datalog, if that is where the parser has stumbled. */
export function fuzzyOperator({ source, start }: Place): ProgramError | undefined {
  FUZZY_OPERATOR.lastIndex = start;
  const [operator] = FUZZY_OPERATOR.exec(source.text) ?? [];
  if (!operator) return undefined;
  const place = { source, start, end: FUZZY_OPERATOR.lastIndex };
  return missing(`cannot read '${operator}'`, "fuzzy relations", place);
}
