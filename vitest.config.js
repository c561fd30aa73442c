import { defineConfig } from "vitest/config";

// Tests import sibling packages from source, so that they never see a stale build.
const conditions = ["@nonmono/source"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // The default leaves one core free, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
