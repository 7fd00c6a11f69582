import { join } from 'node:path';
import { isReal, schemeFile, validityFile } from './data.js';
import { medians, report, timeNode } from './measure.js';

const built = (path) => JSON.stringify(new URL(`../../dist/src/formats/${path}`, import.meta.url));

const readerPass = (path) =>
  timeNode([
    '--input-type=module',
    '--eval',
    `import { identify } from ${built('identify.js')};
     import { diskFile } from ${built('input/input-files.js')};
     import { TextFile } from ${built('input/text-file.js')};
     const file = diskFile(process.argv[1]);
     await (await identify(file)).format.read(new TextFile(file));`,
    path,
  ]);

async function compare(work, path) {
  const [bare, reader] = await medians(
    5,
    () => timeNode([join(import.meta.dirname, 'bare-sax.js'), path]),
    () => readerPass(path),
  );
  report({
    work: `reading ${work}, against a bare sax pass`,
    figure: reader.seconds / bare.seconds,
    atMost: 1.25,
    detail: `${reader.seconds.toFixed(2)} s, ${bare.seconds.toFixed(2)} s, ${reader.mebibytes.toFixed(0)} MiB`,
  });
}

await compare('200,000 segments', await validityFile());
await compare(`the ${isReal ? '2023' : 'generated'} scheme`, await schemeFile(1));
