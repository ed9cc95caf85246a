import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { expect, it } from 'vitest';
import { run } from '../../support/run.js';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((file) => statSync(join(folder, file)).isFile());

const digestsOf = (folder) =>
  Object.fromEntries(
    filesIn(folder).map((file) => [
      file,
      createHash('sha256')
        .update(readFileSync(join(folder, file)))
        .digest('hex'),
    ]),
  );

export function contentsSuite(packed, cloned) {
  it('holds the same files from npm pack as from a git URL', () => {
    expect(digestsOf(cloned.installed)).toEqual(digestsOf(packed.installed));
  });

  it('gives publint nothing to say', async () => {
    const tarball = new Uint8Array(readFileSync(packed.tarball)).buffer;
    expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);
  });

  it('has the public API of the reports in api/', async () => {
    await run(packed.repository, process.execPath, 'scripts/report-api.js');
  });

  it.each([
    ['phaser-terrarium.min.licences.md', ['@rgrove/parse-xml', 'bitecs', 'flatqueue', 'fzstd', 'seedrandom']],
    ['commonjs/licences.md', ['flatqueue', 'seedrandom', 'tweakpane', 'uplot']],
  ])('credits in %s the libraries that are built in', (file, names) => {
    const licences = readFileSync(join(packed.installed, 'dist', file), 'utf8');
    for (const name of names) expect(licences).toContain(`## ${name}`);
    expect(licences).toContain('Baagøe');
  });
}
