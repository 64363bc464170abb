// The cells and neighbours that the page shows are those of the library.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { ROOT, explore, fields, go, launch, run, visit, write } from "./browser.js";
import { pointAt, random, remoteness } from "./truth.js";

const VIEWS = ["strip", "native", "poincare", "klein"];
const CASES = path.join(ROOT, "../shared/cases");
const SELECTED = [0xff, 0x9a, 0x6b];
/** Cells far thinner than a pixel can tinge it. */
const isSelected = (color) => color.every((part, k) => Math.abs(part - SELECTED[k]) < 36);
const SMALL = { viewport: { width: 760, height: 420 } };

const browser = await launch();
after(() => browser.close());

/** The sites of a file, each with its first duplicate and its neighbours, from the command. */
function diagramOf(file, options) {
  const { sites: points } = JSON.parse(run("voronoi", file));
  const sites = points.map((site) => ({ ...site, first: site.representative, neighbors: [] }));
  for (const [, a, b] of run("delaunay", file, ...options).matchAll(/^(\d+) (\d+)$/gm)) {
    sites[a].neighbors.push(+b);
    sites[b].neighbors.push(+a);
  }
  return sites;
}

/** What the page finds and paints at some pixels. Runs in the page. */
function probe(pixels) {
  const canvas = document.querySelector("canvas");
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
  copy.drawImage(canvas, 0, 0);
  const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
  const { cellAt, pointAt, labels } = window.explorer;
  return pixels.map(([x, y]) => {
    const around = [-3, 0, 3].flatMap((dx) => [-3, 0, 3].map((dy) => cellAt(x + dx, y + dy)));
    const at = 4 * (Math.floor(y) * canvas.width + Math.floor(x));
    const color = [...data.subarray(at, at + 3)];
    // A label's dot stands beside it.
    const isCovered = labels().some(
      ({ left, top, right, bottom }) => Math.max(left - x, x - right, top - y, y - bottom) < 20,
    );
    return {
      pixel: [x, y],
      cell: cellAt(x, y),
      point: pointAt(x, y),
      color,
      isClear: new Set(around).size === 1 && !isCovered,
    };
  });
}

/** Checks the whole map and the focus of some sites in some views, and counts the pixels. */
async function check(file, count, pixelsEach, views, ...options) {
  const sites = diagramOf(file, options);
  const byRadius = [...sites.keys()].sort((a, b) => sites[a].r - sites[b].r);
  const [low, high] = [byRadius[0], byRadius.at(-1)].map((site) => sites[site].r);
  const radii = Array.from({ length: count }, (_, k) => low + ((high - low) * k) / (count - 1));
  const chosen = new Set(
    radii.map((r) => byRadius.find((site) => sites[site].r >= r) ?? byRadius.at(-1)),
  );

  const [next, probes] = [random(7), []];
  const look = async (page) => {
    const size = await page.locator("canvas").boundingBox();
    for (const site of [null, ...chosen]) {
      for (const view of views) {
        await go(page, `view=${view}&layers=cells&site=${site}`);
        const pixel = () =>
          [size.width, size.height].map((side) => Math.floor(side * next()) + 0.5);
        const found = await page.evaluate(probe, Array.from({ length: pixelsEach }, pixel));
        const [hash, shown] = [
          await fields(page),
          found.filter(({ cell, point }) => cell !== null && point.r <= 700),
        ];
        probes.push(...shown.map((probe) => ({ ...probe, hash, size, site })));
        if (site === null) continue;
        for (const { cell, color, pixel } of shown.filter(({ isClear }) => isClear)) {
          assert.equal(isSelected(color), cell === sites[site].first, `${pixel}: ${site}, ${view}`);
        }
      }
      if (site === null) continue;
      const listed = await page.$$eval("#details li button", (all) =>
        all.map(({ value }) => +value),
      );
      assert.deepEqual(listed.sort(), sites[sites[site].first].neighbors.toSorted());
    }
  };
  await visit(browser, explore(file, ...options), look, SMALL);

  const lines = probes.map(({ point }) => `${point.r} ${point.theta}\n`);
  const answers = run("nearest", file, write(`r theta\n${lines.join("")}`))
    .trim()
    .split("\n");
  assert.equal(answers.length, probes.length);
  let agreed = 0;
  probes.forEach(({ cell, point, hash, size, pixel }, k) => {
    const nearest = sites[answers[k]].first;
    const what = `${pixel} of ${new URLSearchParams(hash)}`;
    if (nearest === cell) agreed++;
    if (nearest === cell && k % 100 !== 0) return;
    // The command takes doubles, and a pixel can lie between two. Then more digits decide.
    const truth = pointAt(hash, size, pixel);
    assert(Math.abs(truth.r / point.r - 1) < 1e-9, what);
    const own = remoteness(truth, sites[cell]).times(1 - 1e-9);
    for (const rival of [nearest, ...sites[cell].neighbors.slice(0, 8)]) {
      assert(
        own.lte(remoteness(truth, sites[rival])),
        `${rival} is nearer than ${cell} at ${what}`,
      );
    }
  });
  return `${chosen.size} sites, ${probes.length} pixels: ${agreed} as nearest says, the rest by 70 digits`;
}

const listOf = (count, site) =>
  write(`r theta\n${Array.from({ length: count }, (_, k) => site(k).join(" ")).join("\n")}`);
const generated = (...options) => write(run("generate", ...options));

const FILES = {
  "a sparse map": () => generated("-n", 4000, "--radius", 55, "--alpha", 0.3),
  "a dense disk": () => generated("-n", 2000, "--radius", 4),
  "a tiny disk": () => generated("-n", 200, "--radius", 1e-9),
  "radii up to 700": () => generated("-n", 60, "--radius", 700, "--alpha", 0.01),
  "one site": () => listOf(1, () => [30, 1]),
  "two sites": () => listOf(2, (k) => [55 * k, -7]),
  "a ring": () => listOf(500, (k) => [20, (k * k) % 9000]),
  "a hub at the pole": () => listOf(3000, (k) => [k && 9, k]),
  "a ray, with duplicates": () => listOf(90, (k) => [k % 60, 1]),
  "a far cluster on the seam": () => listOf(80, (k) => [50 + Math.sin(k), 1e-21 * Math.cos(k * k)]),
  "twins an ulp apart": () =>
    listOf(120, (k) => [2 + Math.sin(k >> 1), (k >> 1) * (1 + (k & 1) * 2 ** -52)]),
};
Object.entries(FILES).forEach(([name, file], k) => {
  // The three disks share their rays, so they take turns.
  const views = ["strip", VIEWS[1 + (k % 3)]];
  test(name, async (t) => t.diagnostic(await check(file(), 2, 50, views)));
});

test("a merged diagram has the true cells, and its own neighbours", async (t) => {
  const file = generated("-n", 100, "--radius", 2);
  assert(run("delaunay", file, "--merge", 0.2).length < 0.7 * run("delaunay", file).length);
  t.diagnostic(await check(file, 3, 25, ["poincare"], "--merge", 0.2));
});

const skip = !fs.existsSync(CASES) && "there is no ../shared/cases";
test("the Internet map, at every radius", { skip }, async (t) => {
  t.diagnostic(await check(path.join(CASES, "real/internet.txt"), 18, 100, VIEWS));
});
