import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { run, serve } from '../support/binary.js';
import { hasBrowser, launchBrowser } from '../support/chromium.js';
import { SAMPLES } from '../support/graph.js';
import { scratchStore } from '../support/scratch.js';
import { codeOf, PAGES } from './pages.js';

test.skipIf(!hasBrowser)(
  "the manual's subscription from a browser gets each load once, across a restart",
  async () => {
    const recipe = PAGES.flatMap((it) => codeOf(it, 'js')).find((it) => it.includes('EventSource'));
    const store = scratchStore();
    const load = (year) =>
      run(['load', join(SAMPLES, `ipc_concordancelist_${year}0101.xml`), '--store', store]);
    let server = await serve(store);
    onTestFinished(() => server.stop());
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`${server.origin}/health`);
    const { loadCursor } = (await server.query('{ loadCursor }')).data;
    await page.evaluate(`globalThis.seen = [];
      ${recipe}
      watchReleases('${server.url}', '${loadCursor}', ({ version }) => seen.push(version));`);
    const seen = () => expect.poll(() => page.evaluate('seen'), { timeout: 60_000 });

    await load(2023);
    await seen().toEqual(['2023.01']);
    await server.stop();
    await load(2025);
    server = await serve(store, ['--port', new URL(server.origin).port]);
    await seen().toEqual(['2023.01', '2025.01']);
  },
);
