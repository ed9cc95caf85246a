// The paths by which Tiled's files refer to each other.

const ABSOLUTE = /^(\/|[a-z][\w+.-]*:)/i;

/** Where a path leads that is written in `file`. */
export function beside(file: string, written: string): string {
  const path = written.replaceAll('\\', '/');
  if (ABSOLUTE.test(path)) return path;
  const steps = file.split(/[/\\]/).slice(0, -1);
  for (const step of path.split('/')) {
    if (step === '..' && !/^\.{0,2}$/.test(steps.at(-1) ?? '')) steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** Tiled writes a file's name as it is, though it may hold a `#`, a `?` or a `%`. */
export function toUrl(path: string): string {
  return /^[a-z][\w+.-]+:/i.test(path) ? path : path.replace(/[%#?]/g, encodeURIComponent);
}
