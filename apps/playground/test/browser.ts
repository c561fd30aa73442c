// Builds the page, serves it on loopback under a sub-path, and opens it in Chromium.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { executablePath, openBrowser } from "./chromium.js";

const PATH = "/some/where/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export { executablePath };

export async function launch() {
  const outDir = mkdtempSync(join(tmpdir(), "nonmono-playground-"));
  const root = fileURLToPath(new URL("..", import.meta.url));
  await build({ root, logLevel: "error", build: { outDir, emptyOutDir: true } });

  const server = createServer(({ url }, response) => {
    const file = join(outDir, url.slice(PATH.length) || "index.html");
    if (!url.startsWith(PATH) || !existsSync(file)) return response.writeHead(404).end();
    return response
      .writeHead(200, { "content-type": TYPES[extname(file)] })
      .end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await openBrowser();

  return {
    browser,
    url: `http://127.0.0.1:${server.address().port}${PATH}`,
    async close() {
      await browser.close();
      server.close();
      rmSync(outDir, { recursive: true });
    },
  };
}
