import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

// What npm and Vitest set for this run would make a child act as a part of it, and not as it does for a user.
const INHERITED =
  /^(NODE_ENV|NODE_PATH|MODE|DEV|PROD|SSR|BASE_URL|VITEST.*|GIT_(DIR|INDEX_FILE|WORK_TREE)|npm_(package|lifecycle)_.*|npm_config_local_prefix)$/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

/** Runs a program in a folder and returns what it printed. If it fails, the error holds all of its output. */
export async function run(cwd, program, ...args) {
  // On Windows, npm and npx are batch files.
  const shell = process.platform === 'win32' && program.startsWith('np');
  try {
    return await promisify(execFile)(program, args, { cwd, env, shell, maxBuffer: 2 ** 26 });
  } catch (cause) {
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}
