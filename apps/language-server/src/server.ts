/** The requests of the protocol, and who answers each. */
import { format } from "@nonmono/format";
import { type Place, ProgramError } from "@nonmono/syntax";
import {
  type CodeAction,
  CodeActionKind,
  type Connection,
  type InitializeParams,
  type Location,
  MarkupKind,
  type Position,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
  TextDocuments,
  type TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Checker, findingOf } from "./checker.js";
import { completionsAt } from "./completion.js";
import { type Cursor, dialectAt, inclusionAt, predicateAt, variableAt } from "./cursor.js";
import { Diagnostics, diagnosticOf } from "./diagnostics.js";
import { hoverText } from "./hover.js";
import { mendsOf } from "./mends.js";
import { definitionsAt, placesToRename, referencesAt, symbolsIn } from "./navigation.js";
import { offsetOf, rangeOf } from "./ranges.js";
import { fileOf, Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ["#"] },
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

const START: Position = { line: 0, character: 0 };

export function serve(connection: Connection, checker: Checker): void {
  const workspace = new Workspace();
  followDocuments(connection, workspace, checker);

  let client: InitializeParams | undefined;
  connection.onInitialize((params) => {
    client = params;
    const roots = params.workspaceFolders?.map(({ uri }) => uri) ?? [params.rootUri ?? ""];
    workspace.folders = roots.filter((uri) => uri.startsWith("file:")).map(fileOf);
    return { capabilities: CAPABILITIES, serverInfo: { name: "nonmono" } };
  });

  const cursorAt = ({ uri }: TextDocumentIdentifier, position: Position = START): Cursor => {
    const file = fileOf(uri);
    const source = workspace.source(file) ?? { file, text: "" };
    return { source, offset: offsetOf(source, position), units: workspace.unitsOf(file) };
  };
  const locationOf = (place: Place): Location => ({
    uri: workspace.uriOf(place.source.file),
    range: rangeOf(place.source, place),
  });

  connection.onHover(async ({ textDocument, position }) => {
    const cursor = cursorAt(textDocument, position);
    const found = predicateAt(cursor);
    if (!found) return null;
    const [unit] = cursor.units;
    const value = hoverText(found.predicate, unit.program, await checker.check(unit));
    return {
      contents: { kind: MarkupKind.Markdown, value },
      range: rangeOf(cursor.source, found.span),
    };
  });

  connection.onDefinition(({ textDocument, position }) => {
    const cursor = cursorAt(textDocument, position);
    const path = inclusionAt(cursor);
    const source = path === undefined ? undefined : workspace.include(path, cursor.source);
    return (source ? [{ source, start: 0, end: 0 }] : definitionsAt(cursor)).map(locationOf);
  });

  connection.onReferences(({ textDocument, position, context }) =>
    referencesAt(cursorAt(textDocument, position), context?.includeDeclaration ?? true).map(
      locationOf,
    ),
  );

  connection.onPrepareRename(({ textDocument, position }) => {
    const cursor = cursorAt(textDocument, position);
    const span =
      predicateAt(cursor)?.span ?? variableAt(cursor).find(({ end }) => end >= cursor.offset);
    return span ? rangeOf(cursor.source, span) : null;
  });

  connection.onRenameRequest(({ textDocument, position, newName }) => {
    // An edit must not miss a file that has come since the last search.
    workspace.rescan();
    const changes: Record<string, TextEdit[]> = {};
    for (const { uri, range } of placesToRename(cursorAt(textDocument, position), newName).map(
      locationOf,
    )) {
      changes[uri] ??= [];
      changes[uri].push({ range, newText: newName });
    }
    return { changes };
  });

  connection.onCompletion(({ textDocument, position }) => {
    const takesSnippets =
      client?.capabilities.textDocument?.completion?.completionItem?.snippetSupport;
    return completionsAt(cursorAt(textDocument, position), takesSnippets === true);
  });

  connection.onDocumentSymbol(({ textDocument }) => {
    const { source, units } = cursorAt(textDocument);
    return symbolsIn(source, units[0]);
  });

  connection.onDocumentFormatting(({ textDocument }) => {
    const cursor = cursorAt(textDocument);
    const { source } = cursor;
    try {
      const newText = format(source.text, {
        dialect: dialectAt(cursor),
        width: client?.initializationOptions?.width,
      });
      return newText === source.text
        ? []
        : [{ range: rangeOf(source, { start: 0, end: source.text.length }), newText }];
    } catch (error) {
      // The error is on show already, and saving should not add a complaint.
      if (error instanceof ProgramError) return [];
      throw error;
    }
  });

  connection.onCodeAction(async ({ textDocument, range }) => {
    const cursor = cursorAt(textDocument, range.start);
    const {
      source,
      units: [unit],
    } = cursor;
    const findings =
      (await checker.check(unit))?.findings ?? unit.errors.map((error) => findingOf(error, source));
    // Most editors ask at the cursor, and a user expects the mends of its whole line.
    const from = offsetOf(source, { line: range.start.line, character: 0 });
    const to = offsetOf(source, { line: range.end.line + 1, character: 0 });
    return findings
      .filter(
        ({ file, start, end }) =>
          file === source.file && end >= from && (start < to || to === source.text.length),
      )
      .flatMap((finding) =>
        mendsOf(finding, source, dialectAt(cursor)).map(
          (mend, at): CodeAction => ({
            title: mend.title,
            kind: CodeActionKind.QuickFix,
            diagnostics: [diagnosticOf(finding, source)],
            isPreferred: at === 0,
            edit: {
              changes: {
                [textDocument.uri]: [{ range: rangeOf(source, mend), newText: mend.text }],
              },
            },
          }),
        ),
      );
  });

  connection.listen();
}

function followDocuments(connection: Connection, workspace: Workspace, checker: Checker): void {
  const documents = new TextDocuments(TextDocument);
  const diagnostics = new Diagnostics(connection, workspace, checker);
  const rescan = (): void => {
    workspace.rescan();
    diagnostics.schedule();
  };
  documents.onDidChangeContent(({ document }) => {
    checker.cancel(fileOf(document.uri));
    workspace.update(document);
    diagnostics.schedule();
  });
  documents.onDidClose(({ document }) => {
    workspace.close(fileOf(document.uri));
    diagnostics.schedule();
  });
  documents.onDidSave(rescan);
  connection.onDidChangeWatchedFiles(rescan);
  documents.listen(connection);
}
