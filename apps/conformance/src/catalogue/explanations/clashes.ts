/** Checks a clash against its definition, by solving subprograms with the reference. */
import { parse, type Statement } from "@nonmono/syntax";
import { type Dice, holds } from "@nonmono/testkit";
import type { Explanation } from "@nonmono/toolkit";
import type { Reading } from "./reading.js";

type Clash = Pick<Extract<Explanation, { kind: "conflict" }>, "statements" | "minimal" | "among">;

const SAMPLES = 1;

/** The empty one first, and then the whole. */
function* subsets<Item>(items: readonly Item[]): Generator<Item[]> {
  const all = 2 ** items.length - 1;
  yield [];
  for (let mask = all; mask > 0; mask--)
    yield items.filter((_, at) => Math.floor(mask / 2 ** at) % 2 === 1);
}

function withoutBounds(statement: Statement): Statement[] {
  if (
    statement.kind !== "rule" ||
    !("guards" in statement.head) ||
    statement.head.guards.length === 0
  )
    return [];
  return [{ ...statement, head: { ...statement.head, guards: [] } }];
}

export function checkClash(
  clash: Clash,
  reading: Reading,
  hasModel: (statements: readonly Statement[]) => boolean,
  dice: Dice,
): void {
  holds(clash.minimal && clash.among === "statements", "the search is complete");
  const members = clash.statements.map((each) => reading.quoted(each));
  const { statements } = reading.program;
  const others = [
    ...statements.filter((each) => !members.includes(each)),
    ...statements.flatMap(withoutBounds),
  ];

  // The instances imply their statements' clash, which is tried by itself once too.
  const instances = clash.statements.flatMap(({ instances }, at) => {
    for (const instance of instances) reading.instancesUnder(members[at], instance);
    return instances.length === 0
      ? members[at]
      : parse(instances.map(({ text }) => text).join("\n")).statements;
  });
  holds(!hasModel(members), "the statements have no model");
  const samples = Array.from({ length: SAMPLES }, () => others.filter(() => dice.chance(0.5)));
  for (const added of [[], others, ...samples]) {
    holds(!hasModel([...instances, ...added]), "no other statements give the instances a model");
  }

  for (const [at, { text }] of clash.statements.entries()) {
    const rest = members.toSpliced(at, 1);
    let isNeeded = false;
    for (const added of subsets(others)) {
      isNeeded = hasModel([...rest, ...added]);
      if (isNeeded) break;
    }
    holds(isNeeded, `${text} is needed`);
  }
}
