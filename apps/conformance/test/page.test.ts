import { expect, test } from "vitest";
import { subjects } from "../src/catalogue/index.js";
import { cataloguePage } from "./catalogue-page.js";

test("docs/catalogue.md is current; run this file with -u to write it again", async () => {
  await expect(cataloguePage(subjects)).toMatchFileSnapshot("../../../docs/catalogue.md");
});
