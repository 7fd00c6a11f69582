import { describe, expect, it } from 'vitest';
import { load, memoryStore } from '../support/graph.js';
import {
  CLIENTS,
  codeOf,
  eventually,
  get,
  listOf,
  LOADS,
  openWebSocket,
  operate,
  post,
  serving,
  versionsIn,
} from './serving.js';

const QUERY = '{ __typename }';
const RIGHT = { authorization: 'Bearer sesame' };
const WRONG = [{}, { authorization: 'Bearer sesam' }, { authorization: 'sesame' }];

describe('a token', () => {
  it.each([
    ['GET', (server, headers) => get(server, QUERY, headers)],
    ['POST', (server, headers) => post(server, { query: QUERY }, headers)],
    ['metrics', ({ origin }, headers) => fetch(`${origin}/metrics`, { headers })],
  ])('is needed for %s', async (_, send) => {
    const server = await serving({ token: 'sesame' });
    expect((await send(server, RIGHT)).status).toBe(200);
    for (const headers of WRONG) {
      const response = await send(server, headers);
      expect([response.status, codeOf(await response.json())]).toEqual([401, 'UNAUTHENTICATED']);
      expect(response.headers.get('www-authenticate')).toMatch(/^Bearer/);
    }
    expect(JSON.stringify(server.lines)).not.toContain('sesam');
  });

  it.each([
    ['SSE', { message: expect.stringContaining('401') }],
    ['WebSocket', { code: 4403 }],
  ])('is needed for a subscription over %s', async (name, refusal) => {
    const server = await serving({ store: memoryStore(), token: 'sesame' });
    const { data } = await (await get(server, '{ loadCursor }', RIGHT)).json();
    const subscribe = (headers) =>
      operate(CLIENTS[name](server, headers), LOADS, { after: data.loadCursor });
    await load(server.store, [listOf(2019)]);
    for (const headers of WRONG) {
      const { ended, results } = subscribe(headers);
      expect(await ended).toMatchObject(refusal);
      expect(results).toEqual([]);
    }
    const admitted = subscribe(RIGHT);
    await eventually(() => expect(versionsIn(admitted)).toEqual(['2019.01']));
  });

  it('may come in the header of a WebSocket request', async () => {
    const server = await serving({ token: 'sesame' });
    const { send, messages } = await openWebSocket(server, { headers: RIGHT });
    send({ type: 'subscribe', id: '1', payload: { query: QUERY } });
    await eventually(() => expect(messages[0].payload).toEqual({ data: { __typename: 'Query' } }));
  });

  it('is not needed for probes, a preflight or a page, none of which gives data', async () => {
    const server = await serving({ token: 'sesame' });
    expect(await (await fetch(`${server.origin}/health`)).json()).toEqual({ status: 'ok' });
    expect(await (await fetch(`${server.origin}/ready`)).json()).toEqual({ status: 'ready' });
    expect((await fetch(server.url, { method: 'OPTIONS' })).status).toBe(204);
    const page = await get(server, QUERY, { accept: 'text/html, application/json' });
    expect(page.headers.get('content-type')).toMatch(/^text\/html/);
    expect((await page.text()).includes('sesame')).toBe(false);
  });
});

describe('CORS', () => {
  const [OURS, THEIRS] = ['https://ours.example', 'https://theirs.example'];

  it.each([
    [undefined, '*', '*'],
    [[OURS], OURS, null],
    [[], null, null],
  ])('with the origins %j, never with credentials', async (corsOrigins, ours, theirs) => {
    const server = await serving({ corsOrigins });
    for (const [origin, allowed] of [
      [OURS, ours],
      [THEIRS, theirs],
    ]) {
      for (const { headers } of [
        await fetch(server.url, { method: 'OPTIONS', headers: { origin } }),
        await get(server, QUERY, { origin }),
        await post(server, { query: QUERY }, { origin }),
        await post(server, { query: QUERY }, { origin, accept: 'text/event-stream' }),
        await fetch(server.url, { method: 'PUT', headers: { origin } }),
      ]) {
        expect(headers.get('access-control-allow-origin')).toBe(allowed);
        expect(headers.get('access-control-allow-credentials')).toBeNull();
        expect(headers.get('vary').includes('Origin')).toBe(ours === OURS);
      }
    }
  });

  it('lets a page send a token and JSON', async () => {
    const asked = { origin: OURS, 'access-control-request-headers': 'authorization,content-type' };
    const { headers } = await fetch((await serving()).url, { method: 'OPTIONS', headers: asked });
    expect(headers.get('access-control-allow-headers')).toBe('authorization,content-type');
    expect(headers.get('access-control-allow-methods')).toBe('GET, POST');
  });

  it("holds for WebSockets, but not against the server's own pages or a program", async () => {
    const server = await serving({ corsOrigins: [OURS] });
    for (const origin of [OURS, server.origin, undefined]) await openWebSocket(server, { origin });
    await expect(openWebSocket(server, { origin: THEIRS })).rejects.toThrow('403');
  });
});
