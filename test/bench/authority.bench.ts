import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { BINARY, serve } from '../support/binary.ts';
import { generate } from './authority-rows.ts';
import { benchFolder, medians, report, timeNode } from './measure.ts';

// "Ten times the rows" holds these against a tenth of them, not against 60 million.
const ROWS = Number(process.env.AUTHORITY_ROWS ?? 6_000_000);
const ROUNDS = Number(process.env.AUTHORITY_ROUNDS ?? 3);
const ANSWERS = 300;
const RELEASES = join(import.meta.dirname, '../../samples/releases');
const IPC = '{ symbol(code: "H01L 27/105") { chain { targets { code } } } }';
const LOOKUP = '{ publications(office: "EP", number: "EP 12 345") { kind date ipcVersion } }';

const rows = ROWS.toLocaleString('en');
const seconds = (figure) => `${figure.seconds.toFixed(1)} s`;
const load = (path, store) => timeNode([BINARY, 'load', path, '--store', store]);
const afresh = (measure) => async () => {
  const folder = benchFolder();
  return measure(join(folder, 'store.db')).finally(() => rmSync(folder, { recursive: true }));
};

/** The size of the file would leave out what is still in its write-ahead log. */
function pagesOf(store) {
  const db = new Database(store, { readonly: true });
  const pages = db.pragma('page_count', { simple: true });
  db.close();
  return pages;
}

const file = await generate(benchFolder(), ROWS);
const tenth = await generate(benchFolder(), ROWS / 10);
const [whole, bare, small] = await medians(
  ROUNDS,
  afresh((store) => load(file, store)),
  afresh((store) => timeNode([join(import.meta.dirname, 'authority-insert.mjs'), file, store])),
  afresh((store) => load(tenth, store)),
);
report({
  work: `memory of a load of ${rows} rows`,
  figure: whole.mebibytes,
  unit: ' MiB',
  atMost: 400,
});
report({
  work: 'the load against inserts into a bare table',
  figure: whole.seconds / bare.seconds,
  atMost: 4,
  detail: `${seconds(whole)} and ${seconds(bare)}`,
});
report({
  work: 'ten times the rows',
  figure: whole.seconds / small.seconds,
  atMost: 12,
  detail: `${seconds(whole)} and ${seconds(small)}`,
});

const shuffled = await generate(benchFolder(), ROWS, { shuffled: true });
const unsorted = await afresh((store) => load(shuffled, store))();
report({
  work: 'memory when the rows come in no order',
  figure: unsorted.mebibytes,
  unit: ' MiB',
  atMost: 400,
  detail: seconds(unsorted),
});

// XML is ten times the bytes, so a tenth of the rows make a file as large as the text.
const xml = benchFolder();
await afresh(async (store) => {
  await load(tenth, store);
  await timeNode([BINARY, 'authority', 'export', '--format', 'dtd', '-o', xml, '--store', store]);
})();
const fromXml = await afresh((store) => load(xml, store))();
report({
  work: 'memory when a tenth of the rows come as XML',
  figure: fromXml.mebibytes,
  unit: ' MiB',
  atMost: 400,
  detail: seconds(fromXml),
});

async function timed(server, query) {
  const started = performance.now();
  const { errors } = await server.query(query);
  if (errors && errors[0].extensions?.code !== 'NOT_READY') throw new Error(JSON.stringify(errors));
  return { milliseconds: performance.now() - started, ready: !errors };
}

/** Asks without pause while the work runs, and reports the slowest answer. */
async function during(what, server, queries, work) {
  let running = true;
  const done = work.finally(() => (running = false));
  const times = [];
  for (; running; await setTimeout(10))
    for (const query of queries) times.push((await timed(server, query)).milliseconds);
  times.sort((a, b) => a - b);
  const detail = `median ${times[times.length >> 1].toFixed(1)} ms of ${times.length}, over ${seconds(await done)}`;
  report({
    work: `slowest answer during ${what}`,
    figure: times.at(-1),
    unit: ' ms',
    atMost: 1000,
    detail,
  });
  return done;
}

const [withRows, without] = [benchFolder(), benchFolder()].map((folder) =>
  join(folder, 'store.db'),
);
for (const store of [withRows, without]) await load(RELEASES, store);
const revised = await generate(benchFolder(), ROWS, { year: 2025, revised: true });
let server = await serve(withRows);
try {
  // A server's first answers are slow with or without a load.
  for (const query of [IPC, LOOKUP]) await timed(server, query);
  await during('a load', server, [IPC, LOOKUP], load(file, withRows));
  const before = pagesOf(withRows);
  const update = await during('the next full file', server, [IPC, LOOKUP], load(revised, withRows));
  report({
    work: 'memory of the next full file',
    figure: update.mebibytes,
    unit: ' MiB',
    atMost: 400,
  });
  report({
    work: 'growth of the log when 1% of the rows changed',
    figure: (100 * (pagesOf(withRows) - before)) / before,
    unit: '%',
    atMost: 2,
  });
  for (const [what, query] of Object.entries({
    'a lookup': LOOKUP,
    'a page of one day':
      '{ publicationList(office: "EP", from: "2010-01-06", to: "2010-01-06") { totalCount edges { node { number } } } }',
    'a page of one kind and exception':
      '{ publicationList(office: "EP", kinds: ["B1"], exceptionCodes: ["M"]) { totalCount edges { node { number } } } }',
    'the coverage': '{ authorityCoverage(office: "EP") { year kind exceptionCode count } }',
  })) {
    const [{ milliseconds }] = await medians(5, () => timed(server, query));
    report({ work: what, figure: milliseconds, unit: ' ms', atMost: 250 });
  }
} finally {
  await server.stop();
}

const firstAnswer = (store) => async () => {
  const started = performance.now();
  const one = await serve(store);
  await timed(one, IPC);
  const first = performance.now();
  for (let count = 0; count < ANSWERS; count++) await timed(one, IPC);
  const figure = { seconds: (first - started) / 1000, later: performance.now() - first };
  await one.stop();
  return figure;
};
const [loaded, empty] = await medians(7, firstAnswer(withRows), firstAnswer(without));
report({
  work: 'start and first IPC answer, with the rows against without',
  figure: loaded.seconds / empty.seconds,
  atMost: 1.2,
  detail: `${loaded.seconds.toFixed(2)} s and ${empty.seconds.toFixed(2)} s`,
});
report({
  work: `the next ${ANSWERS} IPC answers, with the rows against without`,
  figure: loaded.later / empty.later,
  atMost: 1.2,
  detail: `${loaded.later.toFixed(0)} ms and ${empty.later.toFixed(0)} ms`,
});

rmSync(`${withRows}-authority`);
server = await serve(withRows);
try {
  const rebuild = async () => {
    const started = performance.now();
    while (!(await timed(server, '{ authorityOffices }')).ready);
    return { seconds: (performance.now() - started) / 1000 };
  };
  await during("the server's own rebuild of the read model", server, [IPC], rebuild());
} finally {
  await server.stop();
}
