// The page for MadeUpRows.large, with three sessions, the last of 100,000 tests.
import assert from "node:assert/strict";
import { chart, pointAtSpike, reportTests, tableRows } from "./browser.js";

const test = reportTests();

test("it says what it left out, and one test among the rest can be found", async (page) => {
  assert.match(await page.innerText("#notice"), /the 50,000 costliest of 100,000 tests/);
  assert.match(await page.innerText("#history"), /the latest 2 of the file's 3 sessions/);
  assert.match(await pointAtSpike(page, "Live heap"), /^Order500Test#holdsTheHeap/);
  assert.ok((await chart(page, "Tests").boundingBox()).height < 100, "1,000 forks share a few lanes");
  await page.fill("#filter", "holds");
  assert.deepEqual((await tableRows(page)).map((row) => row.Time), ["20 ms"]);
});
