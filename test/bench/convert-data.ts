import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { benchFolder } from './measure.js';

const DAYS = Array.from({ length: 26 * 365 }, (_, day) =>
  new Date(Date.UTC(2000, 0, 1 + day)).toISOString().slice(0, 10),
);
const OFFICES = ['CN', 'CN', 'US', 'JP', 'EP', 'KR', 'DE'];

function seeded() {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  return { random, anyOf: (items) => items[Math.floor(random() * items.length)] };
}

/**
 * The columns of PATSTAT's table of IPC assignments, with a filing date: any day of 26 years. Some
 * groups are far commoner than others (1% have over a fifth of the rows), yet nearly all occur.
 */
export function assignments(groups) {
  const { random, anyOf } = seeded();
  const byFrequency = groups
    .map((group) => [random(), group])
    .sort(([a], [b]) => a - b)
    .map(([, group]) => group);
  return {
    header:
      'appln_id,date,ipc_class_symbol,ipc_class_level,ipc_version,ipc_value,ipc_position,ipc_gener_auth',
    row(number) {
      const group = byFrequency[Math.floor(random() ** 3 * groups.length)];
      const marks = `${anyOf('IIIN')},${anyOf('FLLL')},${anyOf(OFFICES)}`;
      return `${300_000_000 + number},${anyOf(DAYS)},${group},A,2006-01-01,${marks}`;
    },
  };
}

/** The least to parse and the most to look up: three columns, and every group equally often. */
export function narrowRows(groups) {
  const { anyOf } = seeded();
  return {
    header: 'publication,date,ipc',
    row: (number) => `EP${1_000_000 + number}A1,${anyOf(DAYS)},${anyOf(groups)}`,
  };
}

/** The same with every cell in quotes, which takes the whole CSV parser. */
export function inQuotes({ header, row }) {
  return { header, row: (number) => `"${row(number).replaceAll(',', '","')}"` };
}

export async function csvFile({ header, row }, count) {
  function* pieces() {
    let text = `${header}\n`;
    for (let number = 0; number < count; number++) {
      if ((text += `${row(number)}\n`).length < 100_000) continue;
      yield text;
      text = '';
    }
    yield text;
  }
  const path = join(benchFolder(), 'table.csv');
  await pipeline(pieces(), createWriteStream(path));
  return path;
}
