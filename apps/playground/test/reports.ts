// Reads a report as the page would show it.

import { BLANK } from "../src/session.js";
import { reportOn } from "../src/worker/run.js";

export async function run(session, question, seconds) {
  const report = await reportOn({ session: { ...BLANK, ...session }, question, seconds });
  const all = (kind) => report.blocks.filter((block) => block.kind === kind);
  const rowText = ({ cells, tag }) => [...cells, ...(tag ? [`(${tag.text})`] : [])].join(" ");
  return {
    ...report,
    all,
    verdict: all("verdict")[0]?.text,
    rows: all("table")[0]?.rows.map(rowText),
    models: all("models")[0]?.models.map(({ atoms }) => atoms.map(({ text }) => text)),
    code: all("code")[0]?.text,
    notes: all("note").map(({ text }) => text),
    messages: report.problems.map(({ message }) => message),
  };
}
