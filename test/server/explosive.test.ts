import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { run, serve } from '../support/binary.js';
import { scratchStore } from '../support/scratch.js';
import { hasSharedData, shared } from '../support/shared-data.js';
import { EXPLOSIVE_QUERIES } from './explosive-queries.js';
import { ask, codeOf, TRANSPORTS } from './serving.js';

// How soon they are refused is measured in test/bench/server.bench.ts.
describe.skipIf(!hasSharedData)('on the real data, with the default limits', () => {
  let server;
  beforeAll(async () => {
    const store = scratchStore();
    await run(['load', shared('data/releases'), '--store', store]);
    server = await serve(store);
  });
  afterAll(() => server.stop());

  it.each(EXPLOSIVE_QUERIES)('refuses a fan-out through %s', async (_, query, variables) => {
    const result = await ask(server, query, variables);
    expect(codeOf(result)).toMatch(/^QUERY_TOO_(COSTLY|SLOW)$/);
    expect(result.data).toBeUndefined();
  });

  it.each(TRANSPORTS)('serves others while it works on one sent over %s', async (_, askOver) => {
    const [, query] = EXPLOSIVE_QUERIES.find(([name]) => name === 'search');
    let refused;
    void askOver(server, query).then((result) => (refused = result));
    let served = 0;
    for (; !refused; served++) {
      const { data } = await ask(server, '{ symbol(code: "H01L 27/105") { status } }');
      expect(data).toEqual({ symbol: { status: 'DELETED' } });
    }
    expect(codeOf(refused)).toMatch(/^QUERY_TOO_(COSTLY|SLOW)$/);
    expect(served).toBeGreaterThan(5);
  });

  it('answers the largest page, and the largest batch', async () => {
    const page = await ask(server, '{ symbols(first: 10000) { edges { node { code title } } } }');
    const codes = page.data.symbols.edges.map(({ node }) => node.code);
    const { data } = await ask(
      server,
      'query ($codes: [String!]!) { convert(codes: $codes, from: "2012.01") { outcome complete targets { code } } }',
      { codes },
    );
    expect(data.convert).toHaveLength(10_000);
    expect(server.output.stderr).not.toContain('"level":"error"');
  });
});
