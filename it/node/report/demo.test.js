// The page of a real build of the demo.
import assert from "node:assert/strict";
import { reportTests, tableRows } from "./browser.js";

const test = reportTests();

test("it has every chart and every test, and a finding leads to its test", async (page) => {
  assert.equal(await page.textContent("#result"), "Passed");
  assert.equal(await page.locator("[data-chart]").count(), 7);
  await page.click("#more");
  assert.equal((await tableRows(page)).length, 35);
  await page.locator(".finding", { hasText: "Leaked threads" }).getByRole("button").first().click();
  assert.match(await page.textContent("#detail"), /^shop.MailerTest#sendsTheNewsletter.*mailer-N ×3/);
});

test("both keepers are named, and not the class that releases its fixture", async (page) => {
  const kept = page.locator(".finding", { hasText: "Kept heap" });
  const names = (await kept.textContent()).match(/[A-Z][a-z]+Test/g);
  assert.deepEqual([...new Set(names)], ["ThumbnailsTest", "SessionsTest"]);
});

test("it shows where the time went, and a class's figures", async (page) => {
  assert.match(await page.textContent("#split-section"), /2 forks ran .*start-up .*tests /s);
  await page.locator(".finding", { hasText: "Class set-up" }).getByRole("button", { name: "CatalogTest" }).click();
  assert.match(await page.textContent("#detail"), /Its class.*Class set-up[\d.]+ m?s.*Class tear-down/);
});
