// Measures the size of pages, the time to open them, and their frames while the view moves.
//
//     HYPERVORONOI=path/to/hypervoronoi npm run bench -- [SITES [FAMILY...]]

import fs from "node:fs";
import { explore, go, launch, run, scratch, visit, write } from "../tests/browser.js";

const FAMILIES = {
  map: ["--radius", 42, "--alpha", 0.6],
  linked: ["--degree", 10, "--alpha", 0.75],
  disk: ["--radius", 26],
  dense: ["--radius", 8],
};
const VIEWS = ["strip", "native", "poincare", "klein"];
const OPTIONS = { viewport: { width: 1280, height: 720 } };
const [OPENINGS, FRAMES] = [3, 90];

const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** Random sites with a label and a column of categories. */
function sitesOf(count, family) {
  const plain = scratch("csv");
  run("generate", "-n", count, ...FAMILIES[family], "-o", plain);
  const [header, ...rows] = fs.readFileSync(plain, "utf8").match(/^[^#\n].*$/gm);
  const lines = rows.map((row, k) => `AS${k},${row},C${k % 51}`);
  return write([`label,${header},country`, ...lines].join("\n"), "csv");
}

/** Sends one event in each frame, and gives the times between the frames. Runs in the page. */
async function move([gesture, frames]) {
  const canvas = document.querySelector("canvas");
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const [times, scales] = [[], []];
  for (let frame = 0, last; frame <= frames; frame++) {
    const phase = (2 * Math.PI * frame) / frames;
    const [x, y] =
      gesture === "drag" ? [120 * Math.sin(phase), 40 * Math.sin(2 * phase)] : [90, 30];
    const at = { clientX: left + width / 2 + x, clientY: top + height / 2 + y };
    canvas.dispatchEvent(
      gesture === "drag"
        ? new PointerEvent("pointermove", { ...at, pointerId: 1, buttons: 1 })
        : new WheelEvent("wheel", { ...at, deltaY: frame < frames / 2 ? -25 : 25 }),
    );
    await new Promise(requestAnimationFrame);
    const now = performance.now();
    if (last) times.push(now - last);
    scales.push(window.explorer.draftScale());
    last = now;
  }
  return { times, scales };
}

async function measureFrames(page, view) {
  const box = await page.locator("canvas").boundingBox();
  const results = [];
  for (const site of ["", "&site=7"]) {
    for (const gesture of ["drag", "zoom"]) {
      await go(page, `view=${view}${site}`);
      await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
      if (gesture === "drag") await page.mouse.down();
      results.push(await page.evaluate(move, [gesture, FRAMES]));
      if (gesture === "drag") await page.mouse.up();
    }
  }
  const times = results.flatMap(({ times }) => times);
  const means = results.map(({ times }) => times.reduce((sum, time) => sum + time) / times.length);
  const scale = quantile(
    results.flatMap(({ scales }) => scales),
    0.5,
  );
  const [mean, most, longest] = [Math.max(...means), quantile(times, 0.95), quantile(times, 1)];
  return `worst mean ${mean.toFixed(1)} ms, 95% ${most.toFixed(1)}, longest ${longest.toFixed(0)}, scale ${scale}`;
}

const [count = "100000", ...families] = process.argv.slice(2);
const browser = await launch();
for (const family of families.length > 0 ? families : Object.keys(FAMILIES)) {
  const sites = sitesOf(count, family);
  const links = family === "linked" ? ["--links", write(run("delaunay", sites, "--labels"))] : [];
  const file = explore(sites, ...links);
  const openings = [];
  const marks = () => performance.getEntriesByType("mark").map(({ startTime }) => startTime / 1000);
  while (openings.length < OPENINGS) {
    openings.push(await visit(browser, file, (page) => page.evaluate(marks), OPTIONS));
  }
  const [first, fine] = [0, 1].map((k) =>
    quantile(
      openings.map((times) => times[k]),
      0.5,
    ).toFixed(2),
  );
  const megabytes = (fs.statSync(file).size / 1e6).toFixed(1);
  console.log(
    `${count} sites, ${family}: ${megabytes} MB, first picture ${first} s, smooth ${fine} s`,
  );
  const moveInAll = async (page) => {
    for (const view of VIEWS) console.log(`  ${view}: ${await measureFrames(page, view)}`);
  };
  await visit(browser, file, moveInAll, OPTIONS);
}
await browser.close();
