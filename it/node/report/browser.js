import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const url = pathToFileURL(process.env.REPORT).href;

/** CHROMIUM, else one on PATH, else the packaged one, which is for Linux on x64. */
export async function launch() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath =
    process.env.CHROMIUM ??
    onPath.find(existsSync) ??
    (await (await import("@sparticuz/chromium")).default.executablePath());
  return chromium.launch({ executablePath, args: OFFLINE });
}

/** Gives a `test` that opens the report, and also fails on a script error or a second request. */
export function reportTests() {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser?.close());
  return (name, body, options = {}) =>
    test(name, async () => {
      const page = await browser.newPage({ viewport: { width: 1280, height: 1600 }, offline: true, ...options });
      page.setDefaultTimeout(90_000);
      const faults = [];
      page.on("pageerror", (error) => faults.push(error.stack));
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("request", (request) => request.url() !== url && faults.push(request.url()));
      try {
        // What Chromium says under the C locale, and Intl refuses.
        await page.addInitScript(() => Object.defineProperty(navigator, "language", { value: "en-US@posix" }));
        await page.goto(url);
        assert.deepEqual(faults, []);
        await body(page);
        assert.deepEqual(faults, []);
      } finally {
        await page.close();
      }
    });
}

/** The table's rows, each as an object keyed by the column headings. */
export function tableRows(page) {
  return page.locator("#tests").evaluate((table) => {
    const [headings, ...rows] = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
    return rows.map((cells) => Object.fromEntries(cells.map((cell, index) => [headings[index], cell])));
  });
}

export const chart = (page, title) => page.locator(`[data-chart="${title}"] .u-over`);

/** Finds the highest point of a chart's line from its pixels, as a person would, and points at it. */
export async function pointAtSpike(page, title) {
  const canvas = page.locator(`[data-chart="${title}"] canvas`);
  await canvas.scrollIntoViewIfNeeded();
  const position = await canvas.evaluate((element) => {
    const { data, width } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    for (let at = 0; at < data.length; at += 4) {
      const rgb = [...data.subarray(at, at + 3)];
      if (data[at + 3] > 100 && Math.max(...rgb) - Math.min(...rgb) > 80) {
        return { x: ((at / 4) % width) + 2, y: Math.floor(at / 4 / width) + 4 };
      }
    }
    throw new Error("the chart has no line");
  });
  const box = await canvas.boundingBox();
  await page.mouse.move(box.x + position.x, box.y + position.y);
  return page.textContent("#tip");
}
