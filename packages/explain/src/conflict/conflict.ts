/** Why there is no model. */
import { createModel, LimitError, type Search, type Task } from "@nonmono/core";
import { searchUnder } from "@nonmono/core/internal";
import type { Statement } from "@nonmono/syntax";
import { constructsOf, packedOf, withStatements } from "@nonmono/syntax/internal";
import { attempt } from "../attempt.js";
import type { Conflict, ReasonGraph } from "../explanation.js";
import { firstOf, type Inquiry, someModel } from "../inquiry.js";
import { Justifier } from "../why/justify.js";
import { ClashSearch, type Involved } from "./clash.js";
import { roleOf } from "./units.js";

/** At a limit, it gives the clash found so far. */
export function* conflictIn(inquiry: Inquiry, contradictory: boolean): Search<Conflict> {
  const { program, run, spare } = inquiry;
  const semantics = inquiry.semantics.name;
  const constructs = constructsOf(program);
  if (constructs.has("grouping")) {
    yield yield* brokenConstraint(inquiry);
    return;
  }

  const isThreeValued = semantics === "well-founded" && constructs.has("unstratified-negation");
  const search = new ClashSearch(program, { isThreeValued, given: [] }, spare, run);
  const conflict = (): Conflict => ({
    kind: "conflict",
    semantics,
    contradictory,
    ...search.clash,
  });
  try {
    yield* search.run();
    const violation = yield* attempt(
      violationAmong(constructs.has("theory") ? [] : search.suspects, inquiry),
      10 * spare,
      run.meter,
    );
    yield { ...conflict(), ...(violation && { violation }) };
  } catch (error) {
    if (error instanceof LimitError && search.hasResult) yield conflict();
    throw error;
  }
}

function isConstraint(statement: Statement): boolean {
  return statement.kind === "rule" && roleOf(statement) === "constraint";
}

function* violationAmong(
  suspects: readonly Involved[],
  inquiry: Inquiry,
): Task<ReasonGraph | undefined> {
  if (suspects.length === 0) return undefined;
  const { program, run, spare } = inquiry;
  const model = yield* someModel(
    inquiry,
    packedOf(program).statements.filter((each) => !isConstraint(each)),
  );
  if (!model) return undefined;

  const justifier = yield* Justifier.inModel(program, model, spare, run);
  for (const { statement, values } of suspects) {
    const root = yield* justifier.violation(statement, values);
    if (root) return yield* justifier.graph([root]);
  }
  return undefined;
}

/** The grounder does not know Datalog's aggregates. With the rules given, one constraint is a clash. */
function* brokenConstraint({ written, program, semantics, run, spare }: Inquiry): Task<Conflict> {
  const rules = packedOf(written).statements.filter(
    (each) => each.kind !== "directive" && !isConstraint(each),
  );
  const model = yield* firstOf(
    searchUnder(semantics.definition, withStatements(written, rules), run),
  );
  const justifier = yield* Justifier.inModel(program, model ?? createModel([]), spare, run);

  for (const constraint of packedOf(program).statements.filter(isConstraint)) {
    const root = yield* justifier.violation(constraint, new Map());
    if (!root) continue;

    const violation = yield* justifier.graph([root]);
    const [{ rule, text, bindings }] = violation.claims[0].steps;
    return {
      kind: "conflict",
      semantics: semantics.name,
      contradictory: false,
      statements: [
        { ...violation.rules[rule], role: "constraint", instances: [{ text, bindings }] },
      ],
      complementary: [],
      among: "constraints",
      minimal: true,
      violation,
    };
  }
  throw new Error("a database with no model breaks no constraint");
}
