// The package as users get it. It is built and installed once, because that is most of the time that these take.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe } from 'vitest';
import { copyRepository, createGame, pack } from './projects.js';
import { browserSuite } from './suites/browser.js';
import { bundlersSuite } from './suites/bundlers.js';
import { contentsSuite } from './suites/contents.js';
import { nodeSuite } from './suites/node.js';
import { schemaSuite } from './suites/schema.js';
import { typesSuite } from './suites/types.js';

const INSTALL_TIMEOUT_MS = 1_800_000;

const packed = {};
const cloned = {};
let scratch;

beforeAll(async () => {
  scratch = realpathSync(mkdtempSync(join(tmpdir(), 'terrarium-package-')));
  const repository = join(scratch, 'repository');
  const url = await copyRepository(repository);
  const fromPack = async () => {
    const tarball = await pack(repository);
    Object.assign(
      packed,
      { repository, tarball },
      await createGame(join(scratch, 'packed'), tarball, 'phaser'),
    );
  };
  const fromGit = async () =>
    Object.assign(cloned, await createGame(join(scratch, 'cloned'), url, 'phaser3'));
  await Promise.all([fromPack(), fromGit()]);
}, INSTALL_TIMEOUT_MS);

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe('the package', () => {
  contentsSuite(packed, cloned);
  schemaSuite(packed);
  bundlersSuite(packed);
});

// The two hold the same files, as the first suite checks, so each stands for both on its version of Phaser.
describe.each([
  ['from npm pack, with Phaser 4', packed],
  ['from a git URL, with Phaser 3.90', cloned],
])('installed %s', (_, game) => {
  nodeSuite(game);
  typesSuite(game);
  browserSuite(game);
});
