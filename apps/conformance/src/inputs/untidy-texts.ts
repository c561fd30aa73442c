/** Texts with comments, line ends and blanks wherever they may stand. */
import type { Dialect } from "@nonmono/syntax";
import { tokensOf } from "@nonmono/syntax/internal";
import { type Dice, drawn, type Inputs } from "@nonmono/testkit";
import { drawText } from "./texts.js";

export interface UntidyText {
  readonly dialect: Dialect;
  readonly width: number;
  /** Each comment has a number between guillemets, which nothing else has. */
  readonly statements: readonly string[];
}

export const untidyTexts: Inputs<UntidyText> = {
  arbitrary: drawn(
    (dice): UntidyText => {
      const { dialect, lines } = drawText(dice);
      const untidiness = dice.pick([0, 0.05, 0.3]);
      const statements = lines.map((line) => untidy(line, dialect, untidiness, dice));
      return { dialect, width: dice.pick([10, 30, 60, 100]), statements };
    },
    (text) =>
      text.statements.map((_, at) => ({ ...text, statements: text.statements.toSpliced(at, 1) })),
  ),
  print: ({ dialect, width, statements }) => `% ${dialect}, width ${width}\n${statements.join("")}`,
  kinds: ({ dialect }) => [dialect],
  covers: ["asp", "datalog", "prolog"],
};

/** Layout is added only where there is some, or beside a comma or inside a bracket: elsewhere it may mean something. */
function untidy(text: string, dialect: Dialect, untidiness: number, dice: Dice): string {
  const block = dialect === "asp" ? ["%*", "*%"] : ["/*", "*/"];
  const layout = (): string => {
    const note = `«${dice.integer(0, 999)}»`;
    const comments = [
      `% ${note}\n`,
      `\n% ${note}\n`,
      `${block[0]}${note}${block[1]}`,
      `\n${block[0]}\n ${note}${block[1]}`,
    ];
    return ` ${dice.pick(["", "\t", "\n", "\n", "\n\n", ...comments])}`;
  };
  let [result, end, previous] = ["", 0, ""];
  for (const token of tokensOf({ file: "", text }, dialect)) {
    const isFree =
      token.start > end ||
      [",", "(", "["].includes(previous) ||
      [",", ")", "]"].includes(token.text);
    result +=
      text.slice(end, token.start) +
      (isFree && dice.chance(untidiness) ? dice.some(1, 2, layout).join("") : "") +
      token.text;
    [end, previous] = [token.end, token.text];
  }
  return result + layout();
}
