import { describe, expect, it } from 'vitest';
import { serve } from '../support/binary.js';
import { scratchStore } from '../support/scratch.js';

describe("the explorer's files", () => {
  it('need no token, are revalidated by ETag, and are the only files served', async () => {
    const server = await serve(scratchStore(), ['--token', 'sesame']);
    const get = (path, init?) => fetch(`${server.origin}/${path}`, init);
    try {
      const page = await get('?symbol=H01L21/44');
      const policy = page.headers.get('content-security-policy');
      expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self';");
      expect(policy).toContain("require-trusted-types-for 'script'");

      const assets = [...(await page.text()).matchAll(/(?:href|src)="(.+?)"/g)].map(
        ([, path]) => path,
      );
      expect(assets).toHaveLength(3);
      for (const path of assets) {
        const { status, headers } = await get(path);
        const again = await get(path, { headers: { 'if-none-match': headers.get('etag') } });
        expect([status, again.status], path).toEqual([200, 304]);
      }
      const licences = await (await get('explorer/licences.txt')).text();
      for (const name of ['preact', '@dagrejs/dagre', 'graphql-sse'])
        expect(licences).toContain(name);
      expect((await get('explorer/index.html')).status).toBe(404);
      expect((await get('', { method: 'POST' })).status).toBe(405);
    } finally {
      await server.stop();
    }
  });
});
