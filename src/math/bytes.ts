export const bytesOf = (view: ArrayBufferView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

export const totalBytes = (views: readonly ArrayBufferView[]): number =>
  views.reduce((sum, view) => sum + view.byteLength, 0);

/** A copy of the views' bytes, end to end. */
export function joinBytes(views: readonly ArrayBufferView[]): Uint8Array {
  const joined = new Uint8Array(totalBytes(views));
  let at = 0;
  for (const view of views) {
    joined.set(bytesOf(view), at);
    at += view.byteLength;
  }
  return joined;
}

/** Bytes turned to text in one call, which must fit on the stack. */
const CHUNK = 8192;

export function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

export function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}
