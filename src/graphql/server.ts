import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Clock } from '../../events/day.js';
import { Failure, messageOf } from '../../events/failure.js';
import { follow } from '../log/follow.js';
import { LoadFeed } from '../log/load-feed.js';
import { ReleaseLog } from '../log/release-log.js';
import type { EventStore } from '../store/port.js';
import { createApi } from './api.js';
import { serveWebSockets } from './websocket.js';

export interface ServerOptions {
  readonly host: string;
  readonly port: number;
  readonly clock: Clock;
  readonly warn: (message: string) => void;
}

export interface RunningServer {
  /** Such as http://127.0.0.1:4000. */
  readonly origin: string;
  readonly releases: ReleaseLog;
  close(): Promise<void>;
}

const MAX_PAGE_SIZE = 10_000;

export async function startServer(
  store: EventStore,
  options: ServerOptions,
): Promise<RunningServer> {
  const releases = new ReleaseLog(store);
  await releases.catchUp();
  const loads = new LoadFeed(releases);
  const api = createApi({ releases, loads, clock: options.clock, maxPageSize: MAX_PAGE_SIZE });

  let problem: string | undefined;
  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0];
    if (path === '/health') sendJson(response, 200, { status: 'ok' });
    else if (path !== '/ready') void api(request, response);
    else if (problem) sendJson(response, 503, { status: 'stale', problem });
    else sendJson(response, 200, { status: 'ready', releases: releases.graph.releases.length });
  });
  await once(server.listen(options.port, options.host), 'listening').catch((error: unknown) => {
    const address = `${options.host}:${options.port}`;
    throw new Failure('CANNOT_LISTEN', `Cannot listen on ${address}: ${messageOf(error)}.`);
  });
  const stopWebSockets = serveWebSockets(server, api);

  const stop = new AbortController();
  const observer = {
    caughtUp: () => (problem = undefined),
    failed(error: unknown) {
      if (problem !== messageOf(error)) options.warn((problem = messageOf(error)));
    },
  };
  const following = follow(store, releases, observer, stop.signal);

  const host = options.host.includes(':') ? `[${options.host}]` : options.host;
  return {
    origin: `http://${host}:${(server.address() as AddressInfo).port}`,
    releases,
    async close() {
      stop.abort();
      await Promise.all([following, stopWebSockets()]);
      server.close().closeAllConnections();
    },
  };
}

function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
  response.end(JSON.stringify(body));
}
