import { randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  createWriteStream,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { getSystemErrorMap } from 'node:util';
import { TerrariumError } from '../validation/errors.js';

/** A file's contents in pieces. A generator lets a long listing be written as it is made. */
export type Chunks = Iterable<string | Uint8Array>;

const MAX_INPUT_BYTES = 256 * 1024 * 1024;

/** These may lead to a file that the shell holds open, which must not be replaced under it. */
const OPEN_STREAM = /^\/dev\/(stdout|stderr|fd\/\d+)$/;

export function readInput(path: string): Uint8Array {
  try {
    if (statSync(path).size > MAX_INPUT_BYTES)
      throw new TerrariumError(`${path}: it is past the size limit of 256 MB.`);
    return readFileSync(path);
  } catch (error) {
    throw explain(error, `cannot read ${path}`);
  }
}

/** Fails now if a file could not be written, so that no long run is wasted. */
export function checkOutput(path: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory())
      throw new TerrariumError(`cannot write ${path}: it is a folder. Name a file.`);
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw explain(error, `cannot write ${path}`);
  }
}

export async function print(chunks: Chunks): Promise<void> {
  await pipeline(chunks, process.stdout, { end: false });
}

/** Writes drafts beside the files, and puts them in place once all are whole. A failure leaves the old files. */
export async function writeOutputs(files: Record<string, Chunks>): Promise<void> {
  const drafts = new Map<string, string>();
  const discard = (): void => drafts.forEach((_, draft) => rmSync(draft, { force: true }));
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    for (const [path, chunks] of Object.entries(files)) {
      checkOutput(path);
      const existing = statSync(path, { throwIfNoEntry: false });
      let fd: number | undefined;
      // A device or a pipe is written directly. A link is followed, and stays a link.
      if (!existing || (existing.isFile() && !OPEN_STREAM.test(path))) {
        const target = existing ? realpathSync(path) : path;
        const draft = join(dirname(target), `.${randomUUID()}.tmp`);
        // A stream would create the draft later, on another thread, perhaps after it had been discarded.
        fd = openSync(draft, 'wx', existing?.mode);
        drafts.set(draft, target);
      }
      await pipeline(chunks, createWriteStream(path, { fd, flags: 'a' }));
    }
    drafts.forEach((target, draft) => renameSync(draft, target));
  } catch (error) {
    discard();
    throw explain(error, `cannot write ${Object.keys(files).join(' and ')}`);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

/** Words an error of the operating system for a user. Other errors pass as they are. */
function explain(error: unknown, action: string): unknown {
  const [, reason] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return reason ? new TerrariumError(`${action}: ${reason}.`, { cause: error }) : error;
}
