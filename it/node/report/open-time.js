// Prints the median milliseconds from opening REPORT until it is drawn, in a new browser each time.
import { launch, url } from "./browser.js";

const times = [];
for (let run = 0; run < 5; run++) {
  const browser = await launch();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 1600 }, offline: true });
    await page.goto(url);
    await page.waitForSelector("#plots canvas");
    const drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
    times.push(await page.evaluate(drawn));
  } finally {
    await browser.close();
  }
}
console.log(Math.round(times.sort((a, b) => a - b)[2]));
