import type * as Phaser from 'phaser';
import type { TerrariumView } from '../../index.js';

/** A view, and the caption that stands above it. */
export interface Frame {
  view: TerrariumView;
  caption?: Phaser.GameObjects.Text;
}

/** `'turn'` may lay a world on its side, which suits one seen from above. `'cover'` crops it to fill the stage. */
export type Fit = 'upright' | 'turn' | 'cover';

/** CSS pixels. */
const [GAP, CAPTION] = [10, 24];
/** The narrowest share of a world's width that `'cover'` shows; past that it leaves room above. */
const LEAST_SHOWN = 0.85;

/** Lays out worlds of one size in a row or a column, whichever shows them larger. */
export function arrange(frames: readonly Frame[], fit: Fit, scale: Phaser.Scale.ScaleManager): void {
  const { sim } = frames[0].view;
  if (fit === 'cover') {
    const across = scale.width / sim.width;
    const zoom = Math.min(Math.max(across, scale.height / sim.height), across / LEAST_SHOWN);
    const spare = scale.height - sim.height * zoom;
    frames[0].view
      .setScale(zoom)
      .setPosition((scale.width - sim.width * zoom) / 2, spare > 0 ? spare : spare / 2);
    return;
  }

  const gap = GAP / scale.zoom;
  const head = frames[0].caption ? CAPTION / scale.zoom : 0;
  const layouts = (fit === 'turn' ? [false, true] : [false]).flatMap((turned) =>
    [frames.length, 1].map((columns) => {
      const rows = frames.length / columns;
      const [width, height] = turned ? [sim.height, sim.width] : [sim.width, sim.height];
      const room = { x: (scale.width - gap) / columns - gap, y: (scale.height - gap) / rows - gap - head };
      const zoom = Math.max(Math.min(room.x / width, room.y / height), 0.01);
      return { turned, columns, rows, zoom, width: width * zoom, height: height * zoom };
    }),
  );
  const { turned, columns, rows, zoom, width, height } = layouts.reduce((a, b) => (b.zoom > a.zoom ? b : a));
  frames.forEach(({ view, caption }, i) => {
    const x = (scale.width + gap) / 2 + ((i % columns) - columns / 2) * (width + gap);
    const y = (scale.height + gap) / 2 + (Math.floor(i / columns) - rows / 2) * (height + head + gap);
    view.setScale(zoom).setAngle(turned ? 90 : 0);
    view.setPosition(turned ? x + width : x, y + head);
    caption?.setPosition(x, y + head / 2).setFontSize(14 / scale.zoom);
  });
}
