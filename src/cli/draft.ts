import { randomUUID } from 'node:crypto';
import {
  chmodSync,
  chownSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';

/** Where a write to `path` would land, even if no file is there yet. The caller rules out a loop of links. */
export function followLinks(path: string): string {
  // Only the system knows where `..` leads from a folder that is itself a link.
  const folder = realpathSync.native(dirname(path));
  const file = join(folder, basename(path));
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const next = readlinkSync(file);
  return followLinks(isAbsolute(next) ? next : `${folder}/${next}`);
}

/** A file's new contents, kept aside until they are whole. The file keeps its links, its mode and its owner. */
export class Draft {
  /** Opened at once. A stream would create the draft later, on another thread, perhaps after it had been discarded. */
  readonly fd: number;
  readonly #target: string;
  readonly #old: Stats | undefined;
  #path: string;

  constructor(path: string) {
    this.#old = statSync(path, { throwIfNoEntry: false });
    this.#target = followLinks(path);
    const name = `.${randomUUID()}.tmp`;
    const mode = this.#old ? 0o600 : 0o666;
    try {
      this.#path = join(dirname(this.#target), name);
      this.fd = openSync(this.#path, 'wx', mode);
    } catch (error) {
      // A file may be writable in a folder that is not.
      if (!this.#old || (error as NodeJS.ErrnoException).code === 'ENOSPC') throw error;
      this.#path = join(tmpdir(), name);
      this.fd = openSync(this.#path, 'wx', mode);
    }
  }

  putInPlace(): void {
    if (!this.#old) renameSync(this.#path, this.#target);
    else if (!this.#swapFor(this.#old)) writeFileSync(this.#target, readFileSync(this.#path));
  }

  discard(): void {
    rmSync(this.#path, { force: true });
  }

  /** Replaces the old file in one step, unless that would cut it from its other names or change whose it is. */
  #swapFor({ nlink, uid, gid, mode }: Stats): boolean {
    if (nlink > 1) return false;
    try {
      chownSync(this.#path, uid, gid);
      chmodSync(this.#path, mode & 0o7777);
      renameSync(this.#path, this.#target);
      return true;
    } catch {
      return false;
    }
  }
}
