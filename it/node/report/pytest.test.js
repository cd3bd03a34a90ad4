// The page for MadeUpRows.pytest.
import assert from "node:assert/strict";
import { pointAtSpike, reportTests, tableRows } from "./browser.js";

const test = reportTests();

test("it shows what pytest measures, and nothing that it does not", async (page) => {
  assert.deepEqual(await page.locator(".finding h3").allTextContents(), ["Slowest", "Memory taken"]);
  assert.equal(await page.locator('[data-chart="Live heap"]').count(), 0);
  assert.match(await pointAtSpike(page, "Memory"), /^test_cache.py::test_fills.*Memory2.3 GB/);
  assert.deepEqual((await tableRows(page))[0], {
    Test: "api/test_orders.py::TestList::test_pages[a::b]",
    Time: "1.5 s",
    "Machine CPU": "20%",
    "Memory taken": "0 B",
    "Disk taken": "0 B",
    Trend: "+1 s",
  });
  await page.selectOption("#group", "module");
  assert.deepEqual((await tableRows(page)).map((row) => row.Test), ["api/test_orders.py2 tests", "test_cache.py1 test"]);
});
