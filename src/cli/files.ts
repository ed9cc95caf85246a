import {
  accessSync,
  constants,
  createWriteStream,
  fstatSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { getSystemErrorMap } from 'node:util';
import { TerrariumError } from '../validation/errors.js';
import { Draft, followLinks } from './draft.js';

/** A file's contents in pieces. A generator lets a long listing be written as it is made. */
export type Chunks = Iterable<string | Uint8Array>;

const MAX_INPUT_BYTES = 256 * 1024 * 1024;

/** These may lead to a file that the shell holds open, which must not be replaced under it. */
const OPEN_STREAM = /^\/dev\/(stdout|stderr|fd\/\d+)$/;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function readInput(path: string): Uint8Array {
  try {
    if (statSync(path).size > MAX_INPUT_BYTES)
      throw new TerrariumError(`${path}: it is past the size limit of 256 MB.`);
    return readFileSync(path);
  } catch (error) {
    throw explain(error, `cannot read ${path}`);
  }
}

/** False for a device or a pipe, which is written directly. */
export function isPlainFile(path: string): boolean {
  return !OPEN_STREAM.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile() !== false;
}

/** Fails now if a file could not be written, so that no long run is wasted. */
export function checkOutput(path: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /(^|[/\\])$/.test(path))
      throw new TerrariumError(`cannot write ${path}: it is a folder. Name a file.`);
    accessSync(existing ? path : dirname(followLinks(path)), constants.W_OK);
  } catch (error) {
    throw explain(error, `cannot write ${path}`);
  }
}

export async function print(chunks: Chunks): Promise<void> {
  const { fd } = process.stdout;
  try {
    // Node's own stream does not notice when a file takes only part of a chunk.
    if (fstatSync(fd).isFile()) for (const chunk of chunks) writeFileSync(fd, chunk);
    else await pipeline(chunks, process.stdout, { end: false });
  } catch (error) {
    // A reader that has seen enough, such as `head`, is no failure.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit(0);
    throw explain(error, 'cannot write to standard output');
  }
}

/** Writes drafts, and puts them in place once all are whole. A failure before that leaves the old files. */
export async function writeOutputs(files: Record<string, Chunks>): Promise<void> {
  const drafts: Draft[] = [];
  const discard = (): void => drafts.forEach((draft) => draft.discard());
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    for (const [path, chunks] of Object.entries(files)) {
      checkOutput(path);
      const draft = isPlainFile(path) ? new Draft(path) : undefined;
      if (draft) drafts.push(draft);
      await pipeline(chunks, createWriteStream(path, { fd: draft?.fd, flags: 'a' }));
    }
    for (const draft of drafts) draft.putInPlace();
  } catch (error) {
    throw explain(error, `cannot write ${Object.keys(files).join(' and ')}`);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** Words an error of the operating system for a user. Other errors pass as they are. */
export function explain(error: unknown, action: string): unknown {
  const [, reason] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return reason ? new TerrariumError(`${action}: ${reason}.`, { cause: error }) : error;
}
