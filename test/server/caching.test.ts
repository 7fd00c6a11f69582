import { join } from 'node:path';
import { expect, it } from 'vitest';
import { run } from '../support/binary.js';
import { load, SAMPLES, storeOf } from '../support/graph.js';
import { scratchStore } from '../support/scratch.js';
import { ask, eventually, get, listOf, post, serving, servingBinary } from './serving.js';

const STATUS = '{ symbol(code: "H01L 21/44") { status } }';
const statusIn = async (response) => (await response.json()).data.symbol.status;
const knowing = (response) => ({ 'if-none-match': response.headers.get('etag') });
const policyOf = (response) => response.headers.get('cache-control');

it('gives 304 for a known ETag, also on another replica and when a proxy has made it weak', async () => {
  const one = await serving();
  const other = await serving({ store: one.store });
  const first = await get(one, STATUS);
  const etag = first.headers.get('etag');
  expect(policyOf(first)).toBe('public, max-age=0, must-revalidate');
  for (const [server, known] of [
    [one, etag],
    [other, etag],
    [one, `"x", W/${etag}`],
  ]) {
    const again = await get(server, STATUS, { 'if-none-match': known });
    expect([again.status, again.headers.get('etag')]).toEqual([304, etag]);
    expect(policyOf(again)).toBe(policyOf(first));
  }
  expect(await statusIn(await get(one, STATUS, { 'if-none-match': '"x"' }))).toBe('DELETED');
});

it('keeps the answers for two media types apart', async () => {
  const server = await serving();
  for (const accept of ['application/json', 'application/graphql-response+json']) {
    const { headers } = await get(server, STATUS, { accept });
    expect(headers.get('content-type')).toBe(`${accept}; charset=utf-8`);
    expect(headers.get('vary')).toBe('Accept');
  }
});

it('lets no answer outlive a load', async () => {
  const server = await serving({ store: await storeOf([listOf(2025)]) });
  const before = await get(server, STATUS);
  expect(await statusIn(before)).toBe('VALID');
  await load(server.store, [listOf(2026)]);
  await eventually(async () =>
    expect((await ask(server, STATUS)).data.symbol.status).toBe('DELETED'),
  );
  expect(await statusIn(await get(server, STATUS, knowing(before)))).toBe('DELETED');
});

it('lets no answer outlive the midnight at which a release enters into force', async () => {
  let now = '2025-12-31T22:00:00Z';
  const server = await serving({ clock: () => new Date(now), cdnSeconds: 600 });
  const before = await get(server, STATUS);
  expect(await statusIn(before)).toBe('VALID');
  expect(policyOf(before)).toBe('public, max-age=0, s-maxage=600, must-revalidate');

  now = '2025-12-31T23:59:30.500Z';
  const late = await get(server, STATUS, knowing(before));
  expect([late.status, policyOf(late)]).toEqual([304, expect.stringContaining('s-maxage=29,')]);

  now = '2026-01-01T00:00:00Z';
  expect(await statusIn(await get(server, STATUS, knowing(before)))).toBe('DELETED');
});

it('lets nothing keep an error or the answer to a POST', async () => {
  const server = await serving({ cdnSeconds: 600 });
  for (const response of [
    await get(server, '{ symbol(code: "?") { id } }'),
    await get(server, '{ nothing }'),
    await post(server, { query: STATUS }),
  ]) {
    expect([policyOf(response), response.headers.get('etag')]).toEqual(['no-store', null]);
  }
});

it('keeps an answer that needed the token from shared caches, and from those without it', async () => {
  const server = await serving({ token: 'sesame', cdnSeconds: 600 });
  const answer = await get(server, STATUS, { authorization: 'Bearer sesame' });
  expect(policyOf(answer)).toBe('private, max-age=0, must-revalidate');
  expect((await get(server, STATUS, knowing(answer))).status).toBe(401);
});

it('lets no answer outlive a load of an authority file', async () => {
  const store = scratchStore();
  const server = await servingBinary(store);
  const offices = async () => (await (await get(server, '{ authorityOffices }')).json()).data;
  expect(await offices()).toEqual({ authorityOffices: [] });
  await run(['load', join(SAMPLES, '../authority/EP_AF_20160327.txt'), '--store', store]);
  await eventually(async () => expect(await offices()).toEqual({ authorityOffices: ['EP'] }));
});
