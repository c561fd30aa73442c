import { readRows } from "@nonmono/data";
import { openDatabase } from "@nonmono/live";
import content from "./member.csv?raw";
import policy from "./policy.lp";

const members = readRows(policy, "member", { file: "member.csv", content }).value;
const database = openDatabase(policy.withFacts({ member: members }));

const [table] = document.getElementsByTagName("tbody");
const [output] = document.getElementsByTagName("output");
const [form] = document.forms;

/** The cell with each user's documents. */
const cells = new Map<string, HTMLElement>();

function show({ user }: { user: string }): void {
  const cell = cells.get(user) ?? addRow(user);
  const docs = database.rows("may", { user }).map(({ doc }) => doc);
  cell.textContent = docs.sort().join(", ") || "nothing";
}

function addRow(user: string): HTMLElement {
  const box = Object.assign(document.createElement("input"), { type: "checkbox" });
  box.ariaLabel = `Suspend ${user}`;
  box.addEventListener("change", () => {
    const rows = { suspended: [{ user }] };
    database.update(box.checked ? { insert: rows } : { delete: rows });
  });

  const row = table.insertRow();
  row.insertCell().append(user);
  const cell = row.insertCell();
  row.insertCell().append(box);
  cells.set(user, cell);
  return cell;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = new FormData(form);
  const member = { user: `${fields.get("user")}`, group: `${fields.get("group")}` };
  const { reason } = database.update({ insert: { member: [member] } });
  output.textContent = reason ? `Refused: ${reason.message}` : "";
});

members.forEach(show);
database.subscribeRows("member", {}, ({ added }) => added.forEach(show));
database.subscribeRows("may", {}, ({ added, removed }) => [...added, ...removed].forEach(show));
