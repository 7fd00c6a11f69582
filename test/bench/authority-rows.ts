import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';

const WEEKS = 2300;
const DAYS = Array.from({ length: WEEKS + 600 }, (_, week) =>
  new Date(Date.UTC(1968, 0, 3 + 7 * week)).toISOString().slice(0, 10).replaceAll('-', ''),
);
const LANGUAGES = ['en', 'en', 'de', 'fr'];

/**
 * Like the EPO's file: every number has an application, half of them a grant up to eleven years
 * later, and a few an exception code. With `revised`, one row in a hundred is different.
 */
function rowAt(index, count, revised) {
  const number = Math.floor(index / 3) * 2 + Math.min(index % 3, 1) + 1;
  const hash = Math.imul(index + 1, 2654435761) >>> 8;
  const granted = index % 3 === 2;
  const week = Math.floor((index / count) * WEEKS) + (granted ? 50 + (hash % 500) : 0);
  const kind = granted ? 'B1' : hash % 4 === 0 ? 'A2' : 'A1';
  const exception = revised && hash % 100 === 7 ? 'R' : hash % 23 === 0 ? 'EEWM'[hash % 4] : '';
  const lang = LANGUAGES[hash % 4];
  return `EP;${String(number).padStart(7, '0')};${kind};${DAYS[week]};${exception};ABST-${lang};DESC-${lang};CLMS-${lang}\r\n`;
}

/** Writes a full file of EP, and gives its path. */
export async function generate(
  folder,
  count,
  { year = 2024, revised = false, shuffled = false } = {},
) {
  const path = join(folder, `EP_AF_${year}0301.txt`);
  function* pieces() {
    for (let start = 0; start < count; start += 5000) {
      const indexes = Array.from({ length: Math.min(5000, count - start) }, (_, at) => start + at);
      // A prime that divides no count used here, so every row comes once.
      yield indexes
        .map((index) => rowAt(shuffled ? (index * 1_000_003) % count : index, count, revised))
        .join('');
    }
  }
  await pipeline(pieces, createWriteStream(path));
  return path;
}
