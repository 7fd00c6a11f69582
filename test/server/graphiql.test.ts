import { describe, expect, it, onTestFinished } from 'vitest';
import { hasBrowser, launchBrowser } from '../support/chromium.js';
import { load, storeOf } from '../support/graph.js';
import { eventually, listOf, metric, serving } from './serving.js';

describe.skipIf(!hasBrowser)('GraphiQL', () => {
  it('opens on the examples, and runs a query and a subscription with no other host', async () => {
    const server = await serving({ store: await storeOf([listOf(2023), listOf(2025)]) });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    const [elsewhere, faults] = [[], []];
    await page.route(
      (url) => url.protocol.startsWith('http') && url.origin !== server.origin,
      (route) => (elsewhere.push(route.request().url()), route.abort()),
    );
    page.on('pageerror', (error) => faults.push(error.message));
    await page.goto(server.url);

    const tabs = page.locator('.graphiql-tab-button');
    await eventually(async () =>
      expect(await tabs.allTextContents()).toEqual([
        'Chain',
        'History',
        'Convert',
        'Releases',
        'Loads',
      ]),
    );
    const shows = (selector, text) =>
      eventually(async () =>
        expect((await page.locator(selector).innerText()).replace(/\s+/g, ' ')).toContain(text),
      );
    await shows('.graphiql-query-editor', 'query Chain');
    await page.click('.graphiql-execute-button');
    await shows('.result-window', '"code": "H10B 99/00"');

    await tabs.last().click();
    await shows('.graphiql-query-editor', 'subscription Loads');
    // GraphiQL takes a new tab's operation 100 ms after it shows the text, and stores the query then.
    await eventually(async () =>
      expect(await page.evaluate(() => localStorage.getItem('graphiql:query'))).toContain(
        'subscription Loads',
      ),
    );
    await page.click('.graphiql-execute-button');
    await eventually(async () => expect(await metric(server, 'ipc_subscriptions')).toBe(1));
    await load(server.store, [listOf(2026)]);
    await shows('.result-window', '"version": "2026.01"');

    expect({ elsewhere, faults }).toEqual({ elsewhere: [], faults: [] });
  });
});
