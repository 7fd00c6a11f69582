import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

export const BINARY = resolve(import.meta.dirname, '../../dist/src/cli/main.js');

/** Starts the built program, and gathers what it prints. */
export function start(args, { env, cwd, input, program = BINARY } = {}) {
  const child = spawn(process.execPath, [program, ...args], {
    cwd,
    env: { ...process.env, IPC_STORE: undefined, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.stdin.on('error', () => {}).end(input);
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, ended };
}

/** Runs the built program to its end: `{ code, stdout, stderr }`. */
export const run = (args, options) => start(args, options).ended;

/** Waits for a started server to print its URL. */
export async function listening({ child, output, ended }) {
  const origin = await new Promise((found, failed) => {
    child.stdout.on('data', () => {
      const match = /(http:\/\/\S+?)\/graphql/.exec(output.stdout);
      if (match) found(match[1]);
    });
    ended.then(({ stderr }) => failed(new Error(`The server ended: ${stderr}`)));
  });
  const url = `${origin}/graphql`;
  return {
    origin,
    url,
    child,
    output,
    async query(query, variables) {
      const response = await fetch(url, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ query, variables }),
      });
      return response.json();
    },
    stop() {
      child.kill('SIGTERM');
      return ended;
    },
  };
}

/** Serves a store on a free loopback port. */
export const serve = (store, args = [], options) =>
  listening(start(['serve', '--store', store, '--port', '0', ...args], options));
