import { Command, InvalidArgumentError, Option } from 'commander';
import {
  DEFAULT_LIMITS,
  DEFAULT_SHUTDOWN_SECONDS,
  REMOTE_CLIENT_LIMITS,
  type Limits,
} from '../../graphql/server/limits.js';
import { BadUsage } from '../exit.js';
import { storeOption } from '../options.js';
import type { ServeSettings } from '../run-serve.js';

type Flags = Omit<ServeSettings, 'limits'> & Limits;

const LIMITS: Record<keyof Limits, string> = {
  maxBodyBytes: 'bytes in a request or a WebSocket message',
  maxTokens: 'tokens in a query',
  maxDepth: 'levels of fields in a query',
  maxAliases: 'aliases in a query',
  maxCost: 'values in an answer',
  maxTimeMs: 'milliseconds of work on an answer',
  maxPageSize: 'items in a page',
  maxBatchSize: 'items in a list argument',
  maxSubscriptions: 'open subscriptions in all',
  maxClientRequestsPerMinute: 'requests a minute of one client',
  maxClientQueries: 'queries under way for one client',
  maxClientSubscriptions: 'open subscriptions of one client',
};
const LIMIT_NAMES = Object.keys(LIMITS) as (keyof Limits)[];
const HOUR_SECONDS = 3600;

export const command = new Command('serve').description('serve the GraphQL API and the explorer');

for (const option of [
  storeOption(),
  setting('--port <port>', 'the port, or 0 for any free one')
    .default(4000)
    .argParser(wholeNumber(0, 65_535)),
  setting('--host <host>', 'the address to listen on').default('127.0.0.1').argParser(host),
  setting('--token <token>', 'a bearer token that every operation must carry'),
  setting('--cors-origins <list>', 'origins whose pages may ask, with commas, or * or none')
    .default(['*'], '*')
    .argParser(origins),
  setting('--trust-proxies <n>', 'how many proxies in front append to X-Forwarded-For')
    .default(0)
    .argParser(wholeNumber(0, 100)),
  setting('--cdn-seconds <n>', 'how long a CDN may reuse an answer unasked, and so miss a load')
    .default(0)
    .argParser(wholeNumber(0, 24 * HOUR_SECONDS)),
  setting('--drain-seconds <n>', 'how long to go on serving after a signal, with /ready at 503')
    .default(0)
    .argParser(wholeNumber(0, HOUR_SECONDS)),
  setting('--shutdown-seconds <n>', 'how long to wait for queries under way after that')
    .default(DEFAULT_SHUTDOWN_SECONDS)
    .argParser(wholeNumber(0, HOUR_SECONDS)),
  setting('--log-level <level>', 'warn leaves out the line for each request')
    .choices(['info', 'warn', 'error', 'silent'])
    .default('info'),
  ...LIMIT_NAMES.map(limitOption),
]) {
  command.addOption(option);
}

command.action(async (flags: Flags) => {
  // Commander's own message would repeat the token.
  if (flags.token !== undefined && !/^[!-~]+$/.test(flags.token)) {
    throw new BadUsage(
      '--token (IPC_TOKEN) must be printable ASCII without spaces, and not empty.',
    );
  }
  // graphql reads this as it loads, and otherwise runs slow checks that are meant for development.
  process.env.NODE_ENV ??= 'production';
  const { runServe } = await import('../run-serve.js');
  const limits = Object.fromEntries(LIMIT_NAMES.map((name) => [name, flags[name]]));
  await runServe({ ...flags, limits });
});

/** --max-depth is also IPC_MAX_DEPTH. */
function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`IPC_${option.name().replaceAll('-', '_').toUpperCase()}`);
}

function limitOption(name: keyof Limits): Option {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} <n>`;
  const remote = (REMOTE_CLIENT_LIMITS as Partial<Limits>)[name];
  const note = remote ? ` (default: ${remote}, and no limit on loopback)` : '';
  return setting(flag, LIMITS[name] + note)
    .default((DEFAULT_LIMITS as Limits)[name])
    .argParser(wholeNumber(1, 1_000_000_000))
    .helpGroup('Limits:');
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** Node.js takes an empty host for every address of the machine. */
function host(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It is empty.');
  return text.trim().replace(/^\[(.*)\]$/, '$1');
}

function origins(list: string): string[] {
  if (list.trim() === 'none') return [];
  return list.split(',').map((item) => {
    const text = item.trim();
    if (text === '*') return text;
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url && url.href === `${url.origin}/` && !text.includes('*')) return url.origin;
    throw new InvalidArgumentError('An origin is like https://example.org, with no path.');
  });
}
