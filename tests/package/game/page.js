// A page that a server renders and a browser then brings to life, as docs/install.md advises.
import { createTerrarium } from 'phaser-terrarium/core';

export function render() {
  const sim = createTerrarium({ species: { minnow: { count: 200 } } });
  return `<p>${sim.count()} minnows</p>`;
}

export const mount = () => import('./pond.ts');
