/** The ways to ask for an edit: the two buttons below the editor, a key, and a dropped file. */
import { part } from "../dom.js";
import type { Edit, Problem, Report } from "../report.js";
import { notify } from "./notice.js";

/** The facts go into the editor, and from there into drafts and links. */
const MOST_BYTES = 1 << 20;
const TABLE = /\.(csv|tsv|json|jsonl|ndjson)$/i;

/** `perform` gives nothing where the user has gone on meanwhile. */
export function offerEdits(perform: (edit: Edit) => Promise<Report | undefined>): void {
  const format = async (): Promise<void> => {
    const report = await perform({ kind: "format" });
    if (report) tell(report, "The program is not formatted");
  };
  const add = async (files: readonly File[]): Promise<void> => {
    for (const file of files) {
      const failure = `${file.name} is not added`;
      if (file.size > MOST_BYTES) {
        return notify("refusal", `${failure}: it is over 1 MB. The command line takes any size.`);
      }
      const content = new Uint8Array(await file.arrayBuffer());
      const report = await perform({ kind: "table", file: file.name, content });
      if (!report) return notify("refusal", `${failure}, as the program changed meanwhile.`);
      if (!tell(report, failure)) return;
    }
  };

  part("format", HTMLButtonElement).addEventListener("click", format);
  addEventListener("keydown", (event) => {
    if (!event.shiftKey || !event.altKey || event.code !== "KeyF") return;
    event.preventDefault();
    format();
  });

  const chooser = part("table-file", HTMLInputElement);
  part("table", HTMLButtonElement).addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    add([...(chooser.files ?? [])]);
    chooser.value = "";
  });

  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  // It comes before the editor, which would take a table for the text of a program.
  const onDrop = (event: DragEvent): void => {
    const files = [...(event.dataTransfer?.files ?? [])];
    const tables = files.filter(({ name }) => TABLE.test(name));
    const isInEditor = event.composedPath().includes(part("editor", HTMLElement));
    if (files.length === 0 || (tables.length === 0 && isInEditor)) return;
    event.preventDefault();
    event.stopPropagation();
    if (tables.length > 0) add(tables);
    else
      notify("refusal", "Drop a table as CSV, TSV or JSON, or a program's text into the editor.");
  };
  addEventListener("drop", onDrop, { capture: true });
}

/** Says whether the edit went well. */
function tell({ blocks, problems, edited }: Report, failure: string): boolean {
  const notes = blocks.flatMap((block) => (block.kind === "note" ? [block.text] : []));
  const [problem] = problems;
  if (edited === undefined && notes.length === 0) {
    notify("refusal", `${failure}: ${problemText(problem)}`);
    return false;
  }
  const sentences = [...notes, ...problems.map((each) => `Note: ${problemText(each)}`)];
  if (sentences.length > 0) notify("news", sentences.join(" "));
  return true;
}

function problemText({ message, hint, span }: Problem): string {
  return `${message}${span ? `, in line ${span.line}` : ""}${hint ? ` (${hint})` : ""}.`;
}
