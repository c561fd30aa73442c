/** Random sequences of calls on a session. */
import { type Dice, drawn, type Inputs } from "@nonmono/testkit";

export type Call =
  | {
      readonly kind: "add";
      readonly rules: readonly string[];
      /** The external atoms that it declares, and the earlier ones that it gives rules. */
      readonly declares: readonly string[];
      readonly defines: readonly string[];
      /** As a `#program` part that is then grounded. */
      readonly asPart: boolean;
      /** A first attempt has only so many steps. */
      readonly steps?: number;
    }
  | { readonly kind: "assign"; readonly atom: string; readonly value: boolean | "free" | "release" }
  | {
      readonly kind: "ask";
      readonly about: "models" | "brave" | "cautious" | "conflict" | "minimal";
      readonly assume: Readonly<Record<string, boolean>>;
      readonly optimise: boolean;
      /** A search before it is dropped after one model, or stopped after so many steps. */
      readonly steps?: number;
    };

export const scripts: Inputs<readonly Call[]> = {
  arbitrary: drawn(script, (calls) => calls.slice(1).map((_, last) => calls.slice(0, last + 1))),
  print: (calls) => calls.map((call) => JSON.stringify(call)).join("\n"),
};

/** No rule reads an atom of a later step, unless that is declared external. */
function script(dice: Dice): readonly Call[] {
  const atoms: string[] = [];
  const externals: string[] = [];
  const steps = (most: number): number | undefined =>
    dice.chance(0.2) ? dice.integer(0, most) : undefined;
  const calls: Call[] = [];
  for (let step = 0, count = dice.integer(2, 4); step < count; step++) {
    const defines = externals.filter(() => dice.chance(0.25));
    const declares = [`e(${step})`];
    const own = [`p(${step})`, `q(${step})`, dice.pick([`r(${step})`, `-p(${step})`])];
    externals.push(...declares);
    atoms.push(...own, ...declares, `c(${step})`);
    const rules = [
      `{ c(${step}) }.`,
      ...defines.map((atom) => `${atom} :- c(${step}), not never.`),
      // Together, these two close a loop across steps.
      ...(dice.chance(0.4) ? [`q(${step}) :- e(${step}).`] : []),
      ...defines.filter(() => dice.chance(0.4)).map((atom) => `${atom} :- q${atom.slice(1)}.`),
      ...dice.some(1, 5, () => statement(dice, [...own, ...defines], atoms)),
      ...(step > 0 && dice.chance(0.1) ? [`c(${step - 1}) :- c(${step}).`] : []),
    ];
    calls.push({
      kind: "add",
      rules,
      declares,
      defines,
      asPart: dice.chance(0.5),
      steps: steps(600),
    });
    for (let left = dice.integer(0, 4); left > 0; left--) {
      const assumed = dice.some(0, 3, () => [dice.pick(atoms), dice.chance(0.5)] as const);
      calls.push(
        dice.chance(0.3)
          ? {
              kind: "assign",
              atom: dice.pick(externals),
              value: dice.pick([true, true, false, "free", "free", "release"] as const),
            }
          : {
              kind: "ask",
              about: dice.pick([
                "models",
                "models",
                "brave",
                "cautious",
                "conflict",
                "minimal",
              ] as const),
              assume: Object.fromEntries(assumed),
              optimise: dice.chance(0.7),
              steps: steps(200),
            },
      );
    }
  }
  return [...calls, { kind: "ask", about: "models", assume: {}, optimise: false }];
}

function statement(dice: Dice, heads: readonly string[], atoms: readonly string[]): string {
  const literal = (): string =>
    `${dice.chance(0.3) ? "not " : ""}${dice.pick(dice.chance(0.4) ? heads : atoms)}`;
  const body = (): string => dice.some(1, 2, literal).join(", ");
  const head = (): string => dice.pick(heads);
  const node = (): number => dice.integer(1, 2);
  return dice.pick([
    () => `${head()} :- ${body()}.`,
    () => `${head()} :- ${body()}.`,
    () => `${head()}.`,
    () => `{ ${head()}; ${head()} } :- ${literal()}.`,
    () => `${head()} | ${head()} :- ${literal()}.`,
    () => `${head()} :- #sum { 1,a : ${literal()}; 2,b : ${literal()}; 1,c : ${literal()} } >= 2.`,
    () => `:- ${literal()}, ${body()}.`,
    () => `:~ ${body()}. [${dice.pick([-2, 1, 3])}@${node()},${node()}]`,
    () => `#show ${dice.pick(["s", "p(0)"])} : ${body()}.`,
    () => `#edge (${node()},${node()}) : ${body()}.`,
    () => `#heuristic ${head()} : ${literal()}. [1,${dice.pick(["true", "false"])}]`,
  ])();
}
