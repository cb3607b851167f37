// Takes the README's picture of the page, and measures how soon the page answers.
import path from "node:path";
import { browser, root, withPage } from "./browser.ts";

const median = (times) => Math.round(times.sort((a, b) => a - b)[times.length >> 1]);
const opening = [];
for (let k = 0; k < 5; ++k) {
  await withPage("", async (page) => {
    await page.waitForFunction(() => document.querySelector(".stage img"));
    opening.push(await page.evaluate(() => performance.now()));
  });
}
console.log(`from opening to the first figure: ${median(opening)} ms`);

await withPage("#lab7/explore", async (page) => {
  await page.getByLabel("Mesh", { exact: true }).selectOption("bakhvalov");
  await page.getByText("Bakhvalov mesh").waitFor();
  await page.screenshot({ path: path.join(root, "docs/figures/page.png") });
  const moves = await page.evaluate(async () => {
    const [slider, times] = [document.querySelector("[type=range]"), []];
    for (let k = 0; k < 21; ++k) {
      const start = performance.now();
      slider.stepUp();
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((done) =>
        new MutationObserver(done).observe(document.querySelector(".figures"), { childList: true }),
      );
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      times.push(performance.now() - start);
    }
    return times;
  });
  console.log(`from a move of n to the painted figure: ${median(moves)} ms, at most ${Math.round(Math.max(...moves))}`);
});
await browser.close();
