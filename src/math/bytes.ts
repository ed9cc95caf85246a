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
