import type { Colour } from '../../api/look.js';

export function colourNumber(colour: Colour): number {
  return typeof colour === 'string' ? parseInt(colour.slice(1), 16) : colour;
}

export function cssColour(colour: number): string {
  return `#${colour.toString(16).padStart(6, '0')}`;
}
