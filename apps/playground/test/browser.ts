// Builds the page, serves it on loopback under a sub-path, and opens a browser.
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

export async function launch(open = openBrowser) {
  const outDir = mkdtempSync(join(tmpdir(), "nonmono-playground-"));
  const root = fileURLToPath(new URL("..", import.meta.url));
  await build({ root, logLevel: "error", build: { outDir, emptyOutDir: true } });

  let isReachable = true;
  const server = createServer(({ url }, response) => {
    // A browser asks for the icon again whenever the address changes.
    if (!isReachable && extname(url) !== ".svg") return response.destroy();
    const file = join(outDir, url.slice(PATH.length) || "index.html");
    if (!url.startsWith(PATH) || !existsSync(file)) return response.writeHead(404).end();
    return response
      .writeHead(200, { "content-type": TYPES[extname(file)] })
      .end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await open();

  return {
    browser,
    url: `http://127.0.0.1:${server.address().port}${PATH}`,
    setReachable(value) {
      isReachable = value;
    },
    async close() {
      await browser.close();
      server.close();
      rmSync(outDir, { recursive: true });
    },
  };
}
