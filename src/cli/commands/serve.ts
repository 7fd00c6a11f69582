import { Command, InvalidArgumentError, Option } from 'commander';
import { storeOption } from '../options.js';
import { runServe, type ServeFlags } from '../run-serve.js';

export const command = new Command('serve')
  .description('serve the GraphQL API and the explorer')
  .addOption(
    new Option('--port <port>', 'the port, or 0 for any free one')
      .default(4000)
      .argParser((text) => {
        if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
        throw new InvalidArgumentError('A port is a number from 0 to 65535.');
      }),
  )
  .option('--host <host>', 'the address to listen on', '127.0.0.1')
  .addOption(storeOption())
  .action((flags: ServeFlags) => runServe(flags));
