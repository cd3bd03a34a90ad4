// The page for MadeUpRows.shop.
import assert from "node:assert/strict";
import { chart, pointAtSpike, reportTests, tableRows } from "./browser.js";

const test = reportTests();
const MARKUP = '</script><img src=x onerror="window.ran=1"><!--';
const names = async (page) => (await tableRows(page)).map((row) => row.Test);
const pointed = (page) => page.textContent("#tip b");

test("it leads with the findings", async (page) => {
  assert.deepEqual(await page.locator("h2:visible").allTextContents(), ["Findings", "Timeline", "Tests"]);
  assert.deepEqual(await page.locator(".finding li:first-child").allTextContents(), [
    "ImportTest#exhaustsTheHeapfork diedcore",
    `PageTest#${MARKUP}2 threadsweb · pool-1, ...`,
    `PageTest#${MARKUP}12 descriptorsweb`,
    "CartTest#waits3 score",
    "CartTest800 mscore",
    "ExportTest#exports900 MBcore",
  ]);
  assert.equal(await page.textContent("#result"), "Build failed");
  assert.equal(await page.isVisible("#notice"), false);
});

test("names stay text", async (page) => {
  await page.fill("#filter", "onerror");
  assert.deepEqual(await names(page), [`shop.PageTest#${MARKUP}web`, "shop.CartTest#addscore"]);
  await page.click("#tests tbody button");
  assert.equal(await page.textContent("#detail h2"), `shop.PageTest#${MARKUP}`);
  assert.ok((await page.textContent("#detail")).includes(`Leaked threadspool-1, ${MARKUP}`));
  await page.getByRole("button", { name: "Show on the timeline" }).click();
  assert.equal(await pointed(page), `PageTest#${MARKUP}`);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.evaluate(() => window.ran), undefined);
});

test("pointing at a spike names its test, not the longer one in the other fork", async (page) => {
  assert.match(await pointAtSpike(page, "CPU"), /^PageTest#renders\[20].*CPU97%/);
  assert.deepEqual(
    await page.locator("[data-chart]").evaluateAll((charts) => charts.map((each) => each.dataset.chart)),
    ["Tests", "CPU", "Memory", "Fork memory", "Live heap", "Disk"],
  );
});

test("each fork has a lane, and dragging zooms", async (page) => {
  const lanes = chart(page, "Tests");
  const { x, y, width, height } = await lanes.boundingBox();
  const inLane = async (lane, share) => {
    await page.mouse.move(x + width * share, y + height * (lane / 2 + 0.2));
    return pointed(page);
  };
  assert.equal(await inLane(0, 0.55), "CartTest#waits");
  assert.equal(await inLane(1, 0.55), `PageTest#${MARKUP}`);
  assert.equal(await inLane(0, 0.988), "ImportTest#exhaustsTheHeap");
  await inLane(0, 0.3);
  await page.mouse.down();
  await inLane(0, 0.5);
  await page.mouse.up();
  assert.equal(await inLane(0, 0.9), "CartTest#waits");
  assert.equal(await page.isVisible("#detail"), false);
  await page.click("#zoom-all");
  assert.equal(await inLane(0, 0.9), "ExportTest#exports");
});

test("the table sorts, with unmeasured tests last", async (page) => {
  assert.equal((await names(page))[0], "shop.CartTest#waitscore");
  await page.click('th[data-key="ALLOCATED"] button');
  assert.equal((await tableRows(page))[0].Allocated, "900 MB");
  await page.click('th[data-key="ALLOCATED"] button');
  assert.equal(await page.getAttribute('th[data-key="ALLOCATED"]', "aria-sort"), "ascending");
  assert.equal(await page.textContent("#shown"), "25 of 47 tests.");
  await page.click("#more");
  assert.deepEqual((await tableRows(page)).slice(-3).map((row) => row.Allocated), ["1 MB", "900 MB", ""]);
});

test("the table filters", async (page) => {
  await page.selectOption("#only", "failed");
  assert.deepEqual(await names(page), ["shop.CartTest#flakesfailedcore", "shop.ImportTest#exhaustsTheHeapcrashedcore"]);
  await page.fill("#filter", "CORE heap");
  assert.equal((await names(page)).length, 1);
  await page.fill("#filter", "(.*");
  assert.equal(await page.textContent("#shown"), "No test matches.");
});

test("the table groups by class and by module", async (page) => {
  const times = async () => (await tableRows(page)).map((row) => `${row.Test} = ${row.Time}`);
  await page.selectOption("#group", "module");
  assert.deepEqual(await times(), ["shop:core6 tests = 4.75 s", "shop:web41 tests = 2.6 s"]);
  await page.selectOption("#group", "owner");
  await page.click("tr.group button");
  assert.deepEqual((await times()).slice(0, 2), ["shop.CartTest4 tests in core = 3.75 s", "CartTest#waits = 3 s"]);
});

test("it shows each test's trend, and earlier sessions", async (page) => {
  await page.selectOption("#trend", "allocation");
  await page.click('th[data-key="change"] button');
  assert.equal((await tableRows(page))[0].Trend, "+799 MB");
  assert.equal(await page.getAttribute("#tests svg", "aria-label"), "100 MB, 101 MB, 102 MB, 900 MB");
  await page.click("#tests tbody button");
  assert.match(await page.textContent("#detail"), /100 MB to 900 MB in 4 sessions/);
  await page.keyboard.press("Escape");
  await page.selectOption("#session", "1");
  assert.equal(await page.textContent("#result"), "Tests failed");
  assert.equal((await tableRows(page))[0].Allocated, "101 MB");
});

test("it works by keyboard", async (page) => {
  const tabTo = async (selector) => {
    for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
      assert.ok(presses < 40, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("#timeline");
  for (const key of ["End", "+", "+", "ArrowLeft"]) await page.keyboard.press(key);
  assert.equal(await pointed(page), "ExportTest#exports");
  assert.equal(await page.getAttribute("#zoom-all", "aria-disabled"), "false");
  await page.keyboard.press("Enter");
  assert.equal(await page.textContent("#detail h2"), "shop.ExportTest#exports");
  await page.keyboard.press("Escape");
  await tabTo('th[data-key="id"] button');
  await page.keyboard.press("Enter");
  assert.equal((await names(page))[0], "shop.CartTest#addscore");
});

test("its text is legible in light and in dark", async (page) => {
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const [panel, ...inks] = await page.evaluate(() =>
      ["panel", "text", "quiet", "blue", "amber", "red", "green"].map((name) => {
        document.body.style.outlineColor = `var(--${name})`;
        return getComputedStyle(document.body).outlineColor.match(/\d+/g).map(Number);
      }),
    );
    for (const ink of inks) {
      const [darker, lighter] = [ink, panel].map(luminance).sort((a, b) => a - b);
      assert.ok((lighter + 0.05) / (darker + 0.05) >= 4.5, `${ink} on ${panel}`);
    }
    backgrounds.push(luminance(panel));
  }
  assert.ok(backgrounds[0] > 0.8 && backgrounds[1] < 0.1);
});

test("it fits a screen that becomes narrow", async (page) => {
  await page.setViewportSize({ width: 340, height: 700 });
  await page.waitForFunction(() => document.querySelector("canvas").clientWidth < 340);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
  assert.match(await pointAtSpike(page, "CPU"), /^PageTest#renders\[20]/);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
});

test(
  "where scripts may not run, it shows the summary",
  async (page) => assert.match(await page.innerText("body"), /Slowest +3 s +shop.CartTest#waits in core/),
  { javaScriptEnabled: false },
);

/** As WCAG defines it. */
function luminance(rgb) {
  const [r, g, b] = rgb.map((c) => (c <= 10 ? c / 3294 : ((c / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}
