import type { Point, TerrariumView } from 'phaser-terrarium';
import { COMPANIES, THEIRS } from './scenario.js';

/** Musters the enemy's companies, and sends each against the banner in its turn. */
export function commandEnemy(view: TerrariumView, banner: Point, announce: (cry: string) => void): void {
  const { sim } = view;
  /** Those that have not set off. Ids are reused, so the dead are struck off. */
  const waiting = new Set<number>();
  sim.on('removed', ({ id }) => waiting.delete(id));

  for (const { way, second, formation, units, cry } of COMPANIES) {
    const [camp, ...onwards] = view.pathOf(way);
    const area = { ...camp, radius: 70 };
    const members = Object.entries(units).flatMap(([species, count]) =>
      Array.from({ length: count }, () => sim.spawn(species, { area })),
    );
    for (const id of members) waiting.add(id);
    sim.send(members, camp, { formation, facing: 90 });

    sim.on('ticked', ({ tick }) => {
      if (tick !== second * sim.tickRate) return;
      const living = members.filter((id) => waiting.delete(id));
      sim.send(living, onwards, { formation });
      sim.send(living, banner, { queue: true });
      if (living.length > 0) announce(cry);
    });
  }

  // One that has won its last fight, or cannot get at its foe, presses on.
  for (const event of ['unreachable', 'blocked'] as const) {
    sim.on(event, ({ id, species }) => {
      const isFree = event === 'blocked' || sim.ordersOf(id).length === 0;
      if (isFree && THEIRS.includes(species) && !waiting.has(id)) sim.send(id, banner);
    });
  }
}
