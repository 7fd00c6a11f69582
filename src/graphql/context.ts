import { today, type Clock } from '../../events/day.js';
import type { LoadFeed } from '../log/load-feed.js';
import type { ReleaseLog } from '../log/release-log.js';
import { View } from './view.js';

/** What all requests to one server share. */
export interface Service {
  readonly releases: ReleaseLog;
  readonly loads: LoadFeed;
  readonly clock: Clock;
  /** The most items in one page or one batch. */
  readonly maxPageSize: number;
}

export interface Context {
  readonly service: Service;
  /** The revision of the log that the request sees. */
  readonly revision: number;
  /** A subscription replaces it for each message. */
  view: View;
}

export function contextFor(service: Service): Context {
  const { graph, revision } = service.releases;
  return { service, revision, view: new View(graph, today(service.clock)) };
}
