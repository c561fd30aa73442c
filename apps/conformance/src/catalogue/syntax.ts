import { format } from "@nonmono/format";
import { parse, printProgram } from "@nonmono/syntax";
import { defineTheorem, same, type Theorem } from "@nonmono/testkit";
import { texts } from "../inputs/texts.js";
import { untidyTexts } from "../inputs/untidy-texts.js";

const printParse = defineTheorem({
  id: "print-parse",
  claim: "Printing a program and parsing it again gives the same tree.",
  condition: "each dialect, with operators nested in every way",
  source: "The grammars of the dialects",
  given: texts,
  check({ dialect, lines }) {
    const program = parse(lines.join("\n"), { dialect });
    const printed = printProgram(program);
    same({
      tree: { statements: program.statements },
      [`tree of ${printed.trim()}`]: { statements: parse(printed, { dialect }).statements },
    });
  },
});

const formatKeeps = defineTheorem({
  id: "format-keeps",
  claim:
    "Formatting keeps the tree, the comments, every spelling and the blank lines, and a second run changes nothing.",
  condition: "each dialect, at any width, with comments and line ends between any tokens",
  source: "The grammars of the dialects",
  given: untidyTexts,
  check({ dialect, width, statements }) {
    const text = statements.join("");
    const formatted = format(text, { dialect, width });
    const whatCounts = (each: string): object => ({
      tree: parse(each, { dialect }).statements,
      comments: each.match(/%.?«\d+»|«\d+»/g),
      characters: each.replace(/\s/g, ""),
      blankLines: each.trim().match(/\n(?=[ \t]*\n)/g)?.length,
    });
    same({ text: whatCounts(text), [`formatted as\n${formatted}`]: whatCounts(formatted) });
    same({ once: formatted, twice: format(formatted, { dialect, width }) });
  },
});

export const syntax: readonly Theorem[] = [printParse, formatKeeps];
