import { Command } from 'commander';
import { addAuthorityOptions } from '../load-authority.js';
import { dateOption, storeOption } from '../options.js';
import { runLoad, type LoadFlags } from '../run-load.js';

export const command = new Command('load')
  .description("load WIPO's release files and authority files, telling the format by content")
  .argument('<path...>', 'files, folders or zips')
  .addOption(dateOption('--version <version>', 'the version of files that do not state their own'))
  .option('--replace', 'supersede a loaded file of the same kind and version')
  .option('--force', 'load a file that looks cut short')
  .option('--dry-run', 'check and report, but write nothing')
  .option('--json', 'print the report as JSON')
  .addOption(storeOption())
  .action((paths: string[], flags: LoadFlags) => runLoad(paths, flags));

addAuthorityOptions(command);
