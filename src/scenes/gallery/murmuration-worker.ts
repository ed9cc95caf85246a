import { hostTerrarium, type Point } from '../../core.js';
import { createMurmuration } from './worlds/murmuration.js';

hostTerrarium({
  create({ seed, starlings }: { seed: string; starlings: number }) {
    const sim = createMurmuration(seed, starlings);
    const silhouette = { shape: 'bird', tint: '#140d1c', shadow: 0, heightScale: 1.9 } as const;
    // Fewer birds are drawn larger, so that the flock is as dark.
    sim.configure('starling', { look: { ...silhouette, scale: 0.6 * Math.sqrt(100_000 / starlings) } });
    sim.configure('falcon', { look: { ...silhouette, tint: '#5c1a12', frameRate: 12 } });
    return sim;
  },
  apply: (sim, lure: Point | null) => sim.setDestination('falcon', lure),
  feed: { precision: 0.25 },
});
