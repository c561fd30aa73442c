/** The jobs whose result is a new text for the editor. */
import { withTable } from "@nonmono/data";
import { format } from "@nonmono/format";
import { createProgram, printProgram, printStatement } from "@nonmono/syntax";
import { match } from "ts-pattern";
import type { Edit } from "../report.js";
import { EDITOR, type Findings, type Input, programOf } from "./input.js";
import { counted, note } from "./wording.js";

/** What the editor shows beside the results without wrapping, on a wide screen. */
const WIDTH = 80;

export function edited(input: Input, edit: Edit): Findings {
  return match(edit)
    .with({ kind: "format" }, () => formatted(input))
    .with({ kind: "table" }, ({ file, content }) => withRows(input, file, content))
    .exhaustive();
}

function formatted({ session }: Input): Findings {
  const { dialect } = programOf(session);
  const text = format(session.program, { file: EDITOR, dialect, width: WIDTH });
  return { blocks: [], diagnostics: [], edited: text };
}

/** The rows become facts of the text, so that drafts and links hold them too. */
function withRows({ session, goal }: Input, file: string, content: Uint8Array): Findings {
  const program = programOf(session);
  const { dialect, statements } = program;
  const { value, diagnostics } = withTable(program, { file, content }, { goal });

  const known = new Set(statements.map((each) => printStatement(each, dialect)));
  const fresh = value.statements.filter((each) => !known.has(printStatement(each, dialect)));
  if (fresh.length === 0) return { blocks: [note(`${file} has no new facts.`)], diagnostics };

  const facts = printProgram(createProgram(fresh, dialect));
  // Below the start of a part or a component, they would belong to that.
  const goFirst = statements.some(({ kind }) => kind === "part" || kind === "component");
  const own = session.program.trimEnd();
  const text = goFirst || own === "" ? `${facts}\n${session.program}` : `${own}\n\n${facts}`;
  const news = note(`${file} has added ${counted(fresh.length, "fact")} to the program.`);
  return { blocks: [news], diagnostics, edited: text };
}
