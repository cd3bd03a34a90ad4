// The report of the scenario "spring".
import assert from "node:assert/strict";
import { reportTests } from "./browser.js";

const test = reportTests();
const contexts = (page) => page.locator("#spring .context");
const showAll = async (page) => {
  while (await page.locator("#spring .more button").count()) await page.locator("#spring .more button").first().click();
};
const contextOf = (page, name, module) =>
  contexts(page).filter({ has: page.getByRole("heading", { name, exact: true }), hasText: `· ${module}` });

test("each context has its time, its builds and its users", async (page) => {
  assert.equal(await contexts(page).count(), 8);
  await showAll(page);
  const first = contextOf(page, "AFirstTest", "jupiter");
  assert.match(await first.locator(".cost b").textContent(), /^[\d.]+ m?s$/);
  assert.deepEqual((await first.locator(".builds li").allTextContents()).map((text) => text.replace(/[\d.]+ m?s$/, "")), [
    "The first context · ",
    "avoidableIAfterDirtyTest: @DirtiesContext in HDirtiesTest closed the context · ",
    "avoidableJDirtiesEachTest: Its own @DirtiesContext closed the context · 2 times, ",
  ]);
  assert.deepEqual(await first.locator(".users li").allTextContents(), ["AFirstTest", "BReusesTest", "HDirtiesTest", "IAfterDirtyTest", "JDirtiesEachTest"]);
  assert.equal(
    await contextOf(page, "DMocksTest", "boot").locator(".builds").textContent(),
    "avoidableUnlike CPlainTest: adds mock App.Mail, adds spy App.Billing",
  );

  const broken = contextOf(page, "DBrokenTest", "junit4");
  assert.match(await broken.locator(".builds").textContent(), /^failedFailed to load: IllegalArgumentException in bean database · 2 times/);
  assert.deepEqual(await broken.locator(".users li").allTextContents(), ["DBrokenTest", "EBrokenTooTest"]);

  await page.setViewportSize({ width: 380, height: 800 });
  assert.ok(await page.locator("#spring").evaluate((list) => list.scrollWidth <= list.clientWidth));
});
