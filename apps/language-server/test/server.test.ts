import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ENTRY, inFolder } from "../../cli/test/nonmono.js";

/** A server with the first of the files open. */
async function editing(files) {
  const { folder } = inFolder(files);
  const server = spawn(process.execPath, [ENTRY, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const [[name, text]] = Object.entries(files);
  const uriOf = (file) => pathToFileURL(join(folder, file)).href;
  const uri = uriOf(name);
  const published = [];
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (params) => params.uri === uri && published.push(params),
  );
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: null,
    rootUri: uriOf(""),
    capabilities: {},
  });
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "", version: 1, text },
  });

  const documentOf = (file) => TextDocument.create("", "", 0, files[file]);
  return {
    published,
    until: (test) => vi.waitUntil(() => published.find(test), { timeout: 60_000 }),
    change: (version, text) =>
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      }),
    request(method, at, params) {
      const position = documentOf(name).positionAt(text.indexOf(at));
      const range = { start: position, end: position };
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri },
        position,
        range,
        ...params,
      });
    },
    edited: ({ changes }) =>
      Object.keys(files).map((file) =>
        TextDocument.applyEdits(documentOf(file), changes[uriOf(file)] ?? []),
      ),
  };
}

test.each([
  ["a.lp", "a :- b\nb.", "a :- b.\nb."],
  ["a.pl", "a :- b % why\nb.", "a :- b. % why\nb."],
  ["a.dl", "a :- a", "a :- a."],
  ["a.lp", "a :- 1 ≠ 2.", "a :- 1 != 2."],
  ["a.pl", "a :- write (1).", "a :- write(1)."],
  ["a.pl", "a :- helo. hello.", "a :- hello. hello."],
  ["a.lp", "#show edeg/1. edge(1).", "#show edge/1. edge(1)."],
  ["a.lp", "a :- later.", "#defined later/0.\na :- later."],
  ["a.dl", "p(1). a :- p(X).", "p(1). a :- p(_X)."],
  ["a.lp", "p(1). a(Name) :- p(Name), p(Nmae).", "p(1). a(Name) :- p(Name), p(Name)."],
  ["a.lp", "p(p).\n%! input p(x: string).", 'p("p").\n%! input p(x: string).'],
  ["a.lp", "%! input p(x: int).", "%! input p(x: integer)."],
])("in %s, the quick fix of %j gives %j", async (name, text, expected) => {
  const { request, edited } = await editing({ [name]: text });
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  const [action] = await request("codeAction", "", { range, context: { diagnostics: [] } });
  expect(edited(action.edit)).toEqual([expected]);
});

// Each @ is the name that changes, and each ~ is the same name where it stays.
test.each([
  ["a.lp", "@(1;2). -@(3). q(~(1)) :- not @(1), ~(1,2), { @(X) : @(X) }. #show @/1. % ~(1)"],
  [
    "a.dl",
    "@(1). :- type(@(a:int)). :- pk(@,[a]). q(N) :- count(@(_),N), ((@(2) :- @(1)) => @(2)).",
  ],
  [
    "a.pl",
    "@(~). :- dynamic @/1. q(L) :- (\\+ @(~(1)) ; maplist(@,L)), findall(X,@(X),L), call(@,1).",
  ],
  ["a.pl", "@ --> [~], @. q :- phrase(@,[]), @([],[])."],
])("in %s, a predicate is renamed in %j", async (name, pattern) => {
  const { request, edited } = await editing({ [name]: pattern.replace(/[@~]/g, "old") });
  expect(edited(await request("rename", "old", { newName: "new" }))).toEqual([
    pattern.replaceAll("@", "new").replaceAll("~", "old"),
  ]);
});

test("a variable is renamed within its statement", async () => {
  const { request, edited } = await editing({ "a.lp": ":~ p(X). [X@1]\nq(X) :- p(X)." });
  expect(edited(await request("rename", "X", { newName: "Y" }))).toEqual([
    ":~ p(Y). [Y@1]\nq(X) :- p(X).",
  ]);
});

test("a rename that would change the meaning is refused", async () => {
  const { request, change } = await editing({ "a.lp": "p(X) :- q(X,Y). r(1)." });
  await expect(request("rename", "p", { newName: "r" })).rejects.toThrow("already");
  await expect(request("rename", "X", { newName: "Y" })).rejects.toThrow("already");
  await expect(request("rename", "p", { newName: "P" })).rejects.toThrow("cannot name");
  await change(2, "p(1). a :- p(1");
  await expect(request("rename", "p", { newName: "s" })).rejects.toThrow("errors first");
});

test("an included file is read as part of each program that includes it", async () => {
  const { request, edited, until } = await editing({
    "lib/rules.lp": "p :- q.",
    "one.lp": '#include "lib/rules.lp". q. a :- p.',
    "more/two.lp": '#include "../lib/rules.lp". q. b :- p.',
    "other.lp": "p.",
  });
  expect((await until(() => true)).diagnostics).toEqual([]);
  expect(
    edited(await request("rename", "p", { newName: "r" })).map((text) => text.slice(-7)),
  ).toEqual(["r :- q.", "a :- r.", "b :- r.", "p."]);
});

test("a large file gets its errors first, and a stale version gets nothing more", async () => {
  const rules = Array.from(
    { length: 5000 },
    (_, at) => `p${at + 1}(X) :- p${at}(X), not q(X).\n`,
  ).join("");
  const { change, until, published } = await editing({ "a.lp": rules });
  const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code).join();
  await until(({ version }) => version === 1);
  await change(2, `${rules}p0(1). a(`);
  await until((each) => codes(each) === "syntax,undefined-predicate");
  expect(published.map((each) => [each.version, codes(each)])).toEqual([
    [1, ""],
    [2, "syntax"],
    [2, "syntax,undefined-predicate"],
  ]);
});
