import type { Species } from '../../../index.js';
import type { Session } from '../world/session.js';
import { button, element, portrait } from './dom.js';

const KEYS = 'Keys 1 to 9 choose a tool and Enter uses it. Arrows move, + and − zoom, and Space pauses.';

function describe({ hunts, grazes, movement, behaviours }: Species): string {
  if (hunts.length > 0)
    return `${behaviours.includes('packHunt') ? 'packs hunt' : 'hunts'} the ${hunts.join(' and the ')}`;
  return `${movement === 'cells' ? 'herds' : 'flocks'}${grazes ? ' and grazes' : ''}`;
}

/** What the player is looking at, and what to try. */
export function helpFor(session: Session, close: () => void): HTMLElement[] {
  const cast = session.sim.species.map((species) =>
    element('li', {}, portrait(session, species), element('b', {}, species.name), describe(species)),
  );
  return [
    element('h2', {}, 'A pond that runs itself'),
    element(
      'p',
      {},
      'The weed is the Game of Life. Grazers eat it, hunters eat them, and the dead seed more. The small hide in the reeds, and the young take after their parents.',
    ),
    element('ul', {}, ...cast),
    element(
      'p',
      {},
      'Meddle with the tools below, or choose Play to become an animal. The timeline rewinds anything, and the flag offers challenges.',
    ),
    element('p', { class: 'keys' }, KEYS),
    element('p', { class: 'keys' }, 'Drop a pattern, grammar, scenario or saved game here to open it.'),
    button('Dive in', close),
  ];
}
