#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { exitCodeOf, withoutPasswords } from './exit.js';

/** Each is a file in commands/ that exports `command`. */
const COMMANDS = [
  'load',
  'fetch',
  'serve',
  'show',
  'releases',
  'convert',
  'table',
  'expand',
  'st8',
  'authority',
  'log',
];

const manifest = JSON.parse(
  readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'),
) as { version: string; description: string };

const program = new Command('ipc-history')
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions();

// Only the command that runs is imported: `show` must not wait for a GraphQL server to load.
const asked = COMMANDS.filter((name) => name === process.argv[2]);
for (const name of asked.length > 0 ? asked : COMMANDS) {
  const { command } = (await import(`./commands/${name}.js`)) as { command: Command };
  program.addCommand(command);
}
throwInsteadOfExiting(program);

// `ipc-history … | head` closes the pipe, and that is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`error: cannot write: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

await program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitCodeOf(error);
});

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().showHelpAfterError('(add --help for the usage)');
  // Commander quotes a mistyped option whole.
  command.configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) });
  command.commands.forEach(throwInsteadOfExiting);
}
