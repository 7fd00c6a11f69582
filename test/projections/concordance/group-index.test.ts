import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { followChain } from '../../../projections/concordance/chain.js';
import { groupIndexOf } from '../../../projections/concordance/group-index.js';
import { withStore } from '../../../src/store/open-store.js';
import { storeFile } from '../../convert/fixtures.js';
import { historyFiles } from '../../lists/history.js';
import { logOf, storeOf } from '../../support/graph.js';
import { DAYS, files, RUNS } from '../random-files.js';

const withoutSources = (lives) =>
  JSON.parse(JSON.stringify(lives, (key, value) => (key === 'sources' ? undefined : value)));

test('the index has the lives of every group, and its chains are those of the graph', async () => {
  let steps = 0;
  const days = fc.array(fc.tuple(fc.constantFrom(...DAYS), fc.constantFrom(...DAYS)), {
    minLength: 12,
  });
  await fc.assert(
    fc.asyncProperty(files, days, async (all, spans) => {
      const { graph } = await logOf(await storeOf(all, { force: true, replace: true }));
      const index = groupIndexOf(graph);
      const named = (numbers) => numbers.map((it) => index.symbol(it)).sort();
      const groups = graph.symbols().filter((it) => it.length > 4);
      expect(index.between('A', 'H~')).toEqual({ start: 0, end: groups.length });

      groups.forEach((group, number) => {
        expect(index.symbol(number)).toBe(group);
        expect(index.lives(number)).toEqual(withoutSources(graph.lives(group)));
        for (const [from, to] of spans) {
          const expected = followChain(graph, group, {
            from,
            to,
            follow: 'ALL',
            level: 'ADVANCED',
          });
          const { targets, deadEnds, moves } = index.chain(number, from, to);
          expect(named(targets)).toEqual(expected.targets);
          expect([...new Set(named(deadEnds))]).toEqual(expected.deadEnds);
          expect(
            moves.flatMap(({ date, next }) => named(next).map((it) => `${date} ${it}`)).sort(),
          ).toEqual(
            expected.steps.map((it) => `${it.date} ${from <= to ? it.to : it.from}`).sort(),
          );
          steps += expected.steps.length;
        }
      });
    }),
    RUNS,
  );
  expect(steps).toBeGreaterThan(RUNS.numRuns);
});

test('a load keeps the index, and its reader needs no shard', async () => {
  const { graph, checkpoint } = await withStore(await storeFile(historyFiles()), logOf);
  const get = vi.spyOn(checkpoint, 'get');
  const index = groupIndexOf(graph);
  const { start } = index.between('A01B0003000000', 'A01B0003000000');
  const { targets } = index.chain(start, '2019-01-01', '2021-01-01');
  expect(targets.map((it) => index.symbol(it))).toEqual(['A01C0003000000']);
  expect(get.mock.calls.map(([, part]) => part)).toEqual(['groups']);
});
