/** Ordered logic programs, in which few atoms meet many rules, so that most rules have a rival. */
import { type Program, parse, printProgram } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs, smallerPrograms } from "@nonmono/testkit";

export const knowledgeBases: Inputs<Program> = {
  arbitrary: drawn(drawKnowledgeBase, smaller),
  print: (program) => printProgram(program).trimEnd(),
  parse: (text) => parse(text),
  within: () => undefined,
};

export function componentsOf({ statements }: Program): string[] {
  return statements.flatMap((each) => (each.kind === "component" ? [each.name] : []));
}

function drawKnowledgeBase(dice: Dice): Program {
  const atoms = dice.chance(0.4)
    ? ["p(X)", "p(X)", "p(a)", "p(b)", "q(X)", "q(Y)", "q(a)"]
    : ["p", "p", "q", "q", "r", "s"];
  const literal = (): string => `${dice.pick(["", "-"])}${dice.pick(atoms)}`;
  const rule = (): string => {
    const body = dice.some(0, dice.pick([0, 1, 1, 2]), literal);
    if (atoms.includes("p(X)") && dice.chance(0.1)) body.push("X != a");
    if (body.length > 0 && dice.chance(0.06)) return `:- ${body.join(", ")}.`;
    return body.length > 0 ? `${literal()} :- ${body.join(", ")}.` : `${literal()}.`;
  };

  const names = ["c0", "c1", "c2", "c3", "c4"].slice(0, dice.integer(2, 5));
  const components = names.map((name, at) => {
    const above = names
      .slice(0, at)
      .filter((_, other) => dice.chance(other === at - 1 ? 0.6 : 0.4));
    const order = above.length > 0 ? ` < ${above.join(", ")}` : "";
    return [`#component ${name}${order}.`, ...dice.some(1, 3, rule)].join("\n");
  });
  const general = dice.chance(0.3) ? dice.some(1, 2, rule) : [];
  return parse([...general, ...dice.shuffle(components)].join("\n"));
}

function* smaller(program: Program): Generator<Program> {
  for (const each of smallerPrograms(program)) {
    if (componentsOf(each).length === componentsOf(program).length) yield each;
  }
}
