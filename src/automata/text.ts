import { show, TerrariumError } from '../validation/errors.js';

/** A file's contents, as text or as the bytes on disk. */
export type FileContents = string | Uint8Array | ArrayBuffer;

/**
 * The text of a file in UTF-8 or UTF-16, without a byte-order mark and with `\n` for every line break.
 * Bytes of other encodings become U+FFFD, so that they do no harm in a comment and are refused elsewhere.
 */
export function decodeText(contents: FileContents, where: string): string {
  let text: string;
  if (typeof contents === 'string') {
    text = contents;
  } else if (contents instanceof ArrayBuffer || ArrayBuffer.isView(contents)) {
    const bytes = contents instanceof ArrayBuffer ? new Uint8Array(contents) : contents;
    text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  } else {
    throw new TerrariumError(`${where}: expected text or bytes, got ${show(contents)}.`);
  }
  if (text.includes('\0')) {
    throw new TerrariumError(
      `${where}: this is not text in UTF-8 or UTF-16. If it is compressed, unpack it.`,
    );
  }
  // Some DOS editors end a file with control-Z, and a second conversion to CRLF doubles the CR.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text)
    .replace(/^\uFEFF+/, '')
    .replace(/\r?\r\n|\r/g, '\n');
}

/** Every format here starts in ASCII, so a zero in the first two bytes gives away UTF-16 that has no mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (second === 0 || (first === 0xff && second === 0xfe)) return 'utf-16le';
  return first === 0 || (first === 0xfe && second === 0xff) ? 'utf-16be' : 'utf-8';
}
