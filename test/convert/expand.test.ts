import { beforeAll, describe, expect, it } from 'vitest';
import { apiOver } from '../support/api.js';
import { SAMPLES } from '../support/graph.js';
import { concordanceList, folderOf } from './story.js';

const EXPAND = `query ($codes: [String!]!, $since: Date, $all: Boolean) {
  expand(codes: $codes, since: $since, includeDescendants: $all) {
    holders { symbol { code } role years partial }
    warnings
  }
}`;

async function holders(api, codes, variables = {}) {
  const { expand } = await api.data(EXPAND, { codes, ...variables });
  return expand.holders.map(
    ({ symbol, role, years, partial }) =>
      `${symbol.code} ${role} ${years}${partial ? ' partly' : ''}`,
  );
}

describe('expand, on real stories', () => {
  let api;
  beforeAll(async () => (api = await apiOver([SAMPLES])));

  it('gives the predecessors with their days, and the text to search with', async () => {
    const query = `{ expand(codes: ["H10B 99/00"], since: "2022.01") {
      holders { symbol { code } from to partial } espacenet patstat gaps { from to } } }`;
    expect((await api.data(query)).expand).toEqual({
      holders: [
        // It lived until 2024, but gave this subject matter away in 2023.
        { symbol: { code: 'H01L 27/105' }, from: null, to: '2022-12-31', partial: true },
        { symbol: { code: 'H10B 99/00' }, from: '2023-01-01', to: null, partial: false },
      ],
      espacenet: 'ipc=H01L27/105 OR ipc=H10B99/00',
      patstat: "'H01L  27/105', 'H10B  99/00'",
      gaps: [{ from: '2023-01-01', to: '2024-01-01' }],
    });
  });

  it('leaves out what ended before `since`', async () => {
    expect(await holders(api, ['G06N 20/00'], { since: '2018-12-31' })).toHaveLength(2);
    expect(await holders(api, ['G06N 20/00'], { since: '2019.01' })).toEqual([
      'G06N 20/00 ASKED since 2019',
    ]);
  });

  it('counts a predecessor as whole once all its targets are asked for', async () => {
    expect(await holders(api, ['G06N 20/00'], { all: true })).toEqual([
      'G06F 15/18 PREDECESSOR until 2018',
      'G06N 20/00 ASKED since 2019',
      'G06N 20/10 DESCENDANT since 2019',
      'G06N 20/20 DESCENDANT since 2019',
    ]);
  });

  it('follows a deleted symbol forward', async () => {
    expect(await holders(api, ['H01L 25/11'])).toEqual([
      'H01L 25/11 ASKED until 2025',
      'H10D 80/00 SUCCESSOR since 2026 partly',
      'H10D 80/20 SUCCESSOR since 2026 partly',
    ]);
  });

  it('keeps an unknown code in the search, warns of it, and refuses what is no symbol', async () => {
    const { expand } = await api.data('{ expand(codes: ["A01B 99/99"]) { espacenet warnings } }');
    expect(expand).toEqual({
      espacenet: 'ipc=A01B99/99',
      warnings: ['A01B 99/99 is in no loaded file.'],
    });
    const { errors } = await api.ask(EXPAND, { codes: ['Y02E 40/10'] });
    expect(errors[0].extensions.code).toBe('BAD_SYMBOL');
  });
});

it('marks all that lies behind a partial transfer, and follows transfers only in their order in time', async () => {
  const api = await apiOver([
    folderOf(
      concordanceList(2020, 'A01B 1/00 d > A01B 3/00 n', 'A01B 11/00 d > A01B 13/00 n'),
      concordanceList(2021, 'A01B 3/00 c > A01B 3/00 c, A01B 5/00 n', 'A01B 13/00 d > A01B 5/00 n'),
      concordanceList(2022, 'A01B 9/00 d > A01B 3/00 t'),
    ),
  ]);
  expect(await holders(api, ['A01B 5/00'])).toEqual([
    'A01B 1/00 PREDECESSOR until 2019 partly',
    'A01B 3/00 PREDECESSOR 2020 partly',
    'A01B 5/00 ASKED since 2021',
    'A01B 11/00 PREDECESSOR until 2019',
    'A01B 13/00 PREDECESSOR 2020',
  ]);
});
