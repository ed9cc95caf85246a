// A share link ends in `#terrarium=VERSION.DATA`, where DATA is the scenario's JSON, gzipped, in URL-safe base64.
import { TerrariumError, type Scenario } from '../../../index.js';

const PREFIX = '#terrarium=';
const VERSION = '1';
/** Bytes of JSON. A link is small, but what it unpacks to need not be. */
const LARGEST = 4_000_000;

export const isShareLink = (address: string): boolean => new URL(address).hash.startsWith(PREFIX);

export async function writeLink(page: string, scenario: Scenario): Promise<string> {
  const packed = new Blob([JSON.stringify(scenario)]).stream().pipeThrough(new CompressionStream('gzip'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const data = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return new URL(`${PREFIX}${VERSION}.${data}`, page).href;
}

/** The scenario in a link. The simulation checks its fields. */
export async function readLink(address: string): Promise<Scenario> {
  const [version, data] = new URL(address).hash.slice(PREFIX.length).split('.');
  if (/^\d+$/.test(version) && Number(version) > Number(VERSION))
    throw new TerrariumError('This link was made by a later phaser-terrarium. Open it in that version.');
  try {
    if (version !== VERSION) throw new RangeError('The link has no version.');
    const binary = atob(data.replaceAll('-', '+').replaceAll('_', '/'));
    const unpacked = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))])
      .stream()
      .pipeThrough(new DecompressionStream('gzip'))
      .pipeThrough(limitTo(LARGEST));
    return await new Response(unpacked).json();
  } catch (cause) {
    throw new TerrariumError('This link is damaged, cut short or too large. Copy the whole of it again.', {
      cause,
    });
  }
}

function limitTo(bytes: number): TransformStream<Uint8Array, Uint8Array> {
  return new TransformStream({
    transform(chunk, controller) {
      bytes -= chunk.length;
      if (bytes < 0) throw new RangeError('The link unpacks to too much.');
      controller.enqueue(chunk);
    },
  });
}
