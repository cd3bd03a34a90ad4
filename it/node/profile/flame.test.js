// The page of a profiled build of the known-causes scenario.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { reportTests } from "../report/browser.js";

const test = reportTests();
const frame = (page, name) => page.locator(`#flame [aria-label^="${name}"]`).first();
const widthOf = async (locator) => (await locator.boundingBox()).width;

/** Loads the page again with its text changed. */
async function reload(page, change) {
  await page.goto("about:blank");
  await page.setContent(change(readFileSync(process.env.REPORT, "utf8")));
}

test("a finding has its cause, and leads to a graph of that test alone", async (page) => {
  const entry = page.locator(".finding li", { hasText: "#sleeps" }).first();
  assert.match(await entry.textContent(), /sleeping at shop\.Work\.sleep:\d+/);
  await entry.getByText("Flame graph").click();
  assert.match(await page.textContent("#flame-title"), /^shop\.DSlowTest#sleeps/);
  assert.ok((await widthOf(frame(page, "sleeping"))) > 0.5 * (await widthOf(frame(page, "all"))));
  assert.match(await frame(page, "shop.Work.sleep").getAttribute("class"), /project/);
  assert.doesNotMatch(await frame(page, "java.lang.Thread.sleep").getAttribute("class"), /project/);
  assert.equal(await frame(page, "shop.Work.read").count(), 0);
});

test("it zooms by pointer and by keyboard", async (page) => {
  const whole = await widthOf(frame(page, "all"));
  const reads = frame(page, "shop.DSlowTest.reads");
  assert.ok((await widthOf(reads)) < whole / 2);
  await reads.click();
  assert.equal(await widthOf(reads), whole);
  await page.keyboard.press("ArrowDown");
  assert.match(await page.textContent("#flame-status"), /^shop\.Work\.read:\d+/);
  await page.keyboard.press("Escape");
  assert.ok((await widthOf(reads)) < whole / 2);
});

test("it searches the allocations", async (page) => {
  await page.click("#flame-allocation");
  await page.fill("#flame-search", "registry.CHURN");
  assert.match(await page.textContent("#flame-found"), /^Found in [45]\d\d MB, \d+%$/);
  assert.equal(await page.locator("#flame .match").count(), 2);
  await page.fill("#flame-search", "(no such");
  assert.equal(await page.textContent("#flame-found"), "Not found");
});

test("the framework is folded away until it is asked for", async (page) => {
  const booter = frame(page, "org.apache.maven.surefire.booter.ForkedBooter.main");
  assert.equal(await booter.count(), 0);
  await page.uncheck("#flame-fold");
  assert.equal(await booter.count(), 1);
});

test("the names of frames stay text", async (page) => {
  await reload(page, (html) => html.replaceAll("shop.Work.sleep", "\\u003cimg src=x>"));
  // Several tests sleep, and a brief sleep's frame can be too narrow to click.
  const frames = await page.locator('#flame [aria-label^="<img src=x>"]').all();
  const widths = await Promise.all(frames.map(widthOf));
  await frames[widths.indexOf(Math.max(...widths))].click();
  assert.match(await page.textContent("#flame-status"), /^<img src=x>/);
  assert.equal(await page.locator("img").count(), 0);
});

test("a profiled session is left out of the trends", async (page) => {
  await reload(page, (html) =>
    html.replace(/(<script id="data"[^>]*>)(.*?)(?=<\/script>)/s, (_, tag, json) => {
      const data = JSON.parse(json);
      const [profiled] = data.sessions;
      const ordinary = (later) => ({ ...profiled, start: profiled.start + later, profiled: false });
      return tag + JSON.stringify({ ...data, sessions: [ordinary(-1000), profiled, ordinary(1000)] });
    }),
  );
  assert.ok(await page.isHidden("#profile-section"));
  const trend = await page.locator("#tests td svg").first().getAttribute("aria-label");
  assert.equal(trend.split(", ").length, 2);
  await page.selectOption("#session", "1");
  assert.ok(await page.isVisible("#profile-section"));
  assert.equal(await page.locator("#tests td svg").count(), 0);
});
