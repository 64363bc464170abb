// Saves a page as it opens: node tools/screenshot.js PAGE.html PICTURE.png

import { launch, visit } from "../tests/browser.js";

const [file, path] = process.argv.slice(2);
const browser = await launch();
const screen = { viewport: { width: 1280, height: 760 }, deviceScaleFactor: 1.5 };
await visit(browser, file, (page) => page.screenshot({ path }), screen);
await browser.close();
