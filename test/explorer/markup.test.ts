import { beforeAll, describe, expect, it } from 'vitest';
import { hasBrowser } from '../support/chromium.js';
import { scratchFolder } from '../support/scratch.js';
import { eventually, panel, servingFiles, texts, visit } from './browser.js';

const MARKUP = '<img src=x onerror=alert(1)><b>bold</b> &amp; seeds';
const titleList = (title) =>
  `A\tHUMAN NECESSITIES\nA01\tAGRICULTURE\nA01C\t${title}\nA01C0001000000\t${title}\nA01C0003000000\tManure\n`;
const FILES = {
  'EN_ipc_section_A_title_list_20130101.txt': titleList('Testing seeds'),
  'EN_ipc_section_A_title_list_20140101.txt': titleList(MARKUP),
  'FR_ipc_section_A_title_list_20140101.txt': titleList('Essai des semences'),
  'list.xml': `<IPCConcordanceList from-version="20140101" to-version="20150101">
    <concordance from-symbol="A01C0001000000" modification="d">
      <concordance-to to-symbol="A01B0001000000" modification="n"/>
    </concordance></IPCConcordanceList>`,
};

describe.skipIf(!hasBrowser)('text from files, in Chromium', () => {
  let server;
  beforeAll(async () => {
    server = await servingFiles([scratchFolder(FILES)]);
  });

  it.each([
    '?symbol=A01C1/00',
    '?q=seeds',
    '?view=scheme&under=A01C1/00',
    '?release=2015.01',
    '?view=convert&input=A01C1/00&at=2014.01',
    `?symbol=${encodeURIComponent(MARKUP)}`,
  ])('stays text at %s', async (search) => {
    const page = await visit(server, search);
    await eventually(() => page.locator('main').textContent()).toContain(
      '<img src=x onerror=alert(1)>',
    );
    expect(await page.locator('main img, main b:text("bold")').count()).toBe(0);
  });

  it('stays text in the graph and in a diff', async () => {
    const page = await visit(server, '?symbol=A01C1/00');
    expect(await page.locator('.node.focus title').textContent()).toContain(MARKUP);
    expect((await texts(panel(page, 'Events').locator('ins'))).join('')).toContain('<b>bold</b>');
  });

  it('is in the chosen language', async () => {
    const page = await visit(server, '?symbol=A01C1/00');
    await page.getByLabel('Language of titles').selectOption('fr');
    await eventually(() => texts(page.locator('.symbol-title [lang=fr]'))).toEqual([
      'Essai des semences',
    ]);
  });
});
