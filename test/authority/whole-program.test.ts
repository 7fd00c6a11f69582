import { join } from 'node:path';
import { createClient } from 'graphql-ws';
import { afterAll, describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { run, serve } from '../support/binary.js';
import { startEsdb } from '../support/esdb-server.js';
import { scratchFolder, scratchStore } from '../support/scratch.js';

const FULL = 'samples/authority/EP_AF_20160327.txt';
const YEAR = 'samples/authority/EP_AF_year2013_20170301.txt';
const SUBSCRIPTION = 'authorityFileLoaded { name added cursor }';

const esdb = await startEsdb();
afterAll(() => esdb.stop());

/** Each process has a cache of its own, as if it ran on another machine. */
const machine = () => ({ env: { XDG_CACHE_HOME: scratchFolder() } });

async function succeed(args, store) {
  const { code, stdout, stderr } = await run([...args, '--store', store], machine());
  expect(code, stderr).toBe(0);
  return stdout;
}

async function firstEvent(response) {
  let text = '';
  const pieces = response.body.pipeThrough(new TextDecoderStream());
  for await (const piece of pieces.values({ preventCancel: true })) {
    const data = /^data: (.+)\n/m.exec((text += piece));
    if (data) return JSON.parse(data[1]).data.authorityFileLoaded;
  }
}

describe.each([
  ['SQLite', scratchStore()],
  ['EventStoreDB', esdb.url],
])('on %s', (_, store) => {
  test('a load reaches a running server and its subscribers, over SSE and WebSocket', async () => {
    const server = await serve(store, [], machine());
    const client = createClient({
      url: server.url.replace('http', 'ws'),
      webSocketImpl: WebSocket,
    });
    try {
      const query = encodeURIComponent(`subscription { ${SUBSCRIPTION} }`);
      const events = await fetch(`${server.url}?query=${query}`, {
        headers: { accept: 'text/event-stream' },
      });
      await succeed(['load', FULL], store);
      const first = await firstEvent(events);
      expect(first).toMatchObject({ name: 'EP_AF_20160327.txt', added: 8 });
      expect(
        await server.query('{ publications(office: "EP", number: "2540632B1") { ipcVersion } }'),
      ).toEqual({ data: { publications: [{ ipcVersion: '2015.01' }] } });

      const resumed = SUBSCRIPTION.replace(' {', `(after: "${first.cursor}") {`);
      const message = client.iterate({ query: `subscription { ${resumed} }` }).next();
      await succeed(['load', YEAR], store);
      expect((await message).value.data.authorityFileLoaded).toMatchObject({
        name: 'EP_AF_year2013_20170301.txt',
        added: 1,
      });
    } finally {
      await client.dispose();
      expect((await server.stop()).code).toBe(0);
    }
  });

  test('an export of the log, imported elsewhere, has the same publications', async () => {
    const [backup, copy] = [join(scratchFolder(), 'log.jsonl'), scratchStore()];
    await succeed(['load', FULL, YEAR], store);
    await succeed(['log', 'export', backup], store);
    await succeed(['log', 'import', backup], copy);
    await succeed(['log', 'verify'], copy);
    await succeed(['log', 'rebuild'], copy);
    const rows = (await succeed(['authority', 'export', '-o', '-'], copy)).split('\r\n');
    expect(rows.slice(5)).toEqual([
      'EP,2540632,A1,20130102,,ABST-en,DESC-en,CLMS-en',
      'EP,2540632,B1,20151202,,ABST-en ABST-fr ABST-de,DESC-en,CLMS-en',
      'EP,2540633,A1,20130102,,ABST-de,DESC-de,CLMS-de',
      'EP,2540634,A1,20130109,,ABST-fr,DESC-fr,CLMS-fr',
      '',
    ]);
  });
});

test("convert takes each row's date from the authority file", async () => {
  // H01L 21/44 gave a part of its scope to H10D 64/01 in 2025.01.
  const store = scratchStore();
  const files = scratchFolder({
    'EP_AF_20250801.txt': 'EP,1,A1,20240103\nEP,1,B1,20250604\n',
    'list.csv': 'id,ipc\nEP1A1,H01L 21/44\nEP 0000001 B1,H01L 21/44\n',
  });
  await succeed(['load', 'samples/releases', join(files, 'EP_AF_20250801.txt')], store);
  const flags = ['--publication-column', 'id', '--to', '2026.01', '--format', 'jsonl'];
  const lines = await succeed(['convert', join(files, 'list.csv'), ...flags], store);
  const rows = lines
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(rows.map((row) => [row.id, row.ipc_target])).toEqual([
    ['EP1A1', 'H10D 64/01'],
    ['EP1A1', 'H10P 14/40'],
    ['EP 0000001 B1', 'H10P 14/40'],
  ]);
});
