import { beforeAll, describe, expect, it } from 'vitest';
import { hasBrowser } from '../support/chromium.js';
import { scratchFolder } from '../support/scratch.js';
import { columnsOf, eventually, servingFiles, visit } from './browser.js';

const list = (from, to, source, target, more = '') =>
  `<IPCConcordanceList from-version="${from}" to-version="${to}" ${more}>
    <concordance from-symbol="A01B000${source}000000" modification="d">
      <concordance-to to-symbol="A01B000${target}000000" modification="n"/>
    </concordance>
  </IPCConcordanceList>`;

describe.skipIf(!hasBrowser)('a symbol that was used twice, in Chromium', () => {
  let server;
  beforeAll(async () => {
    const files = {
      'deleted.xml': list('20060101', '20070101', 1, 2),
      'core.xml': list('20060101', '20090101', 1, 4, 'classifying-level="Core"'),
      'again.xml': list('20190101', '20200101', 3, 1),
    };
    server = await servingFiles([scratchFolder(files)]);
  });

  it('has a graph for each use, and one for the core level', async () => {
    const page = await visit(server, '?symbol=A01B1/00');
    expect(await columnsOf(page)).toEqual({
      '2019.01': ['A01B 3/00 (deleted 2020.01)'],
      '2020.01': ['A01B 1/00 (new)'],
    });
    await page.getByRole('link', { name: 'to 2006-12-31' }).click();
    await eventually(() => columnsOf(page)).toEqual({
      '2006.01': ['A01B 1/00 (deleted 2007.01)'],
      '2007.01': ['A01B 2/00 (new)'],
    });
    await page.getByLabel('Core level').check();
    await eventually(async () => (await columnsOf(page))['2009.01']).toEqual(['A01B 4/00 (new)']);
  });
});
