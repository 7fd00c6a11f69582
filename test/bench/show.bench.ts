import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { BINARY } from '../support/binary.js';
import { isReal, releaseFiles } from './data.js';
import { benchFolder, medians, report, timeNode } from './measure.js';

/** Without the probe of `timeNode`, which takes half as long as the baseline itself. */
function timed(args) {
  const started = performance.now();
  execFileSync(process.execPath, args);
  return { seconds: (performance.now() - started) / 1000 };
}

async function showOn(scale) {
  const store = join(benchFolder(), 'store.db');
  await timeNode([BINARY, 'load', ...(await releaseFiles(scale)), '--store', store]);
  // Each is deleted in 2025, with transfers.
  const symbol = scale === 1 && isReal ? 'H01L 27/105' : 'H01B 1/08';
  return () => timed([BINARY, 'show', symbol, '--store', store]);
}

const [nothing, usual, large] = await medians(
  9,
  () => timed(['-e', '0']),
  await showOn(1),
  await showOn(10),
);
const against = (figure, baseline) =>
  `${(figure.seconds * 1000).toFixed(0)} ms against ${(baseline.seconds * 1000).toFixed(0)} ms`;
report({
  work: 'show, against node -e 0',
  figure: usual.seconds / nothing.seconds,
  atMost: 20,
  detail: against(usual, nothing),
});
report({
  work: 'show on ten times the data, against the usual size',
  figure: large.seconds / usual.seconds,
  atMost: 12,
  detail: against(large, usual),
});
