import { createWriteStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { formatSymbol } from '../../events/symbol.js';
import { readGraph } from '../../src/cli/read-graph.js';
import { BINARY } from '../support/binary.js';
import { releaseFiles } from './data.js';
import { benchFolder, medians, report, timeNode } from './measure.js';

const MILLION = 1_000_000;

const folder = benchFolder();
const store = join(folder, 'store.db');
const output = join(folder, 'out.csv');
await timeNode([BINARY, 'load', ...(await releaseFiles(1)), '--store', store]);
const groups = (await readGraph(store))
  .symbols()
  .filter((symbol) => symbol.length > 4)
  .map((symbol) => formatSymbol(symbol, 'PATSTAT'));

/** The hardest case for remembering answers: every group equally often, and any day of 26 years. */
function* rows(count) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const days = Array.from({ length: 26 * 365 }, (_, day) =>
    new Date(Date.UTC(2000, 0, 1 + day)).toISOString().slice(0, 10),
  );
  let text = 'publication,date,ipc\n';
  for (let row = 0; row < count; row++) {
    text += `EP${MILLION + row}A1,${days[below(days.length)]},${groups[below(groups.length)]}\n`;
    if (text.length < 100_000) continue;
    yield text;
    text = '';
  }
  yield text;
}

async function tableOf(count) {
  const path = join(folder, `${count}.csv`);
  await pipeline(rows(count), createWriteStream(path));
  return path;
}

const timed = (args) => () => timeNode(args).finally(() => rmSync(output, { force: true }));
const converting = (path) =>
  timed([
    BINARY,
    'convert',
    path,
    '--date-column',
    'date',
    '--to',
    '2026.01',
    '--store',
    store,
    '-o',
    output,
  ]);

const million = await tableOf(MILLION);
const [bare, usual] = await medians(
  3,
  timed([join(import.meta.dirname, 'bare-csv.js'), million, output]),
  converting(million),
);
const large = await converting(await tableOf(10 * MILLION))();

const against = (figure, baseline) =>
  `${figure.seconds.toFixed(1)} s against ${baseline.seconds.toFixed(1)} s`;
report({
  work: 'convert a million rows, against parsing and writing them',
  figure: usual.seconds / bare.seconds,
  atMost: 2,
  detail: against(usual, bare),
});
report({
  work: 'convert ten million rows, against one million',
  figure: large.seconds / usual.seconds,
  atMost: 12,
  detail: against(large, usual),
});
report({
  work: 'peak memory at ten million rows, against one million',
  figure: large.mebibytes / usual.mebibytes,
  atMost: 1.25,
  detail: `${large.mebibytes.toFixed(0)} MiB against ${usual.mebibytes.toFixed(0)} MiB`,
});
