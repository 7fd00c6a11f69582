import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { delimitedRows, sampleRows } from '../../src/tables/delimited/delimited.js';

test('rows that are cut without the parser are those that it gives, in whatever pieces they come', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'aaaab ,,"'), maxLength: 4 });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1 });
  const size = fc.integer({ min: 1, max: 40 });
  const property = fc.asyncProperty(
    table,
    fc.boolean(),
    fc.boolean(),
    size,
    async (rows, quoted, eof, length) => {
      const text = stringify(rows, { quoted, eof });
      async function* pieces() {
        for (let at = 0; at < text.length; at += length) yield text.slice(at, at + length);
      }
      const read = [];
      const dialect = { separator: ',', quotes: true, padded: false };
      for await (const batch of delimitedRows('t.csv', pieces(), dialect)) read.push(...batch);
      const expected = parse(text, { relax_column_count: true });
      expect(read).toEqual(expected);
      expect(sampleRows(text, dialect, true)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 4180, numRuns: 500 });
});
