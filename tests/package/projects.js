import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, run } from '../support/run.js';

const BUILD_INPUTS = [
  ...['package.json', 'package-lock.json', '.npmrc', '.gitignore', 'README.md', 'LICENSE'],
  ...['tsconfig.json', 'tsconfig.build.json', 'vite.library.config.ts', 'api', 'assets', 'scripts', 'src'],
  ...['core', 'scenes'],
];

const versionOf = (name) =>
  JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8')).version;

/**
 * Commits the working tree's sources to a new repository, and returns its URL. Building a copy tests what is not
 * yet committed, and does not rewrite the kernels under other tests that are running. The compiled kernels are
 * copied but not committed, so only an install from the URL compiles its own.
 */
export async function copyRepository(folder) {
  for (const path of BUILD_INPUTS) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'];
  const git = (...args) => run(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--message', 'Copy');
  return `git+${pathToFileURL(folder)}`;
}

/** Runs `npm pack` in such a copy, which builds it, and returns the packed file's path. */
export async function pack(folder) {
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const { stdout } = await run(folder, 'npm', 'pack');
  return join(folder, stdout.trim().split('\n').at(-1));
}

/** A user's new Vite project, with the package installed from `source`. `phaser` names the checkout's copy to match. */
export async function createGame(folder, source, phaser) {
  cpSync(join(ROOT, 'tests/package/game'), folder, { recursive: true });
  cpSync(join(ROOT, 'examples/pond/main.ts'), join(folder, 'pond.ts'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  const others = [`phaser@${versionOf(phaser)}`, `vite@${versionOf('vite')}`];
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source, ...others);
  return {
    folder,
    phaserVersion: versionOf(phaser),
    installed: join(folder, 'node_modules/phaser-terrarium'),
  };
}
