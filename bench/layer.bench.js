// Rules made with defineLayer, beside the loops over typed arrays that one would write for them.
import { createTerrarium, defineLayer } from '../src/core.js';
import { cave } from '../src/scenes/gallery/worlds/cave.js';
import { wildfire } from '../src/scenes/gallery/worlds/wildfire.js';
import { report, sideBySide } from './measure.js';

const SIDE = 512;
const STRIDE = SIDE + 2;

const life = defineLayer({
  name: 'life',
  states: { dead: {}, alive: { colour: '#ffffff' } },
  start: (cell, { dead, alive }) => (cell.chance(0.3) ? alive : dead),
  update(cell, { dead, alive }) {
    const neighbours = cell.count(alive);
    return neighbours === 3 || (neighbours === 2 && cell.state === alive) ? alive : dead;
  },
});

const xorshift = Int32Array.of(1);
function random() {
  let bits = xorshift[0];
  bits ^= bits << 13;
  bits ^= bits >>> 17;
  xorshift[0] = bits ^= bits << 5;
  return (bits >>> 2) / 0x40000000;
}

function count(cells, at, state) {
  const [above, below] = [at - STRIDE, at + STRIDE];
  // prettier-ignore
  return (cells[above - 1] === state) + (cells[above] === state) + (cells[above + 1] === state) +
    (cells[at - 1] === state) + (cells[at + 1] === state) +
    (cells[below - 1] === state) + (cells[below] === state) + (cells[below + 1] === state);
}

const BY_HAND = {
  life(cells, next) {
    for (let row = 1; row <= SIDE; row++) {
      for (let at = row * STRIDE + 1, end = at + SIDE; at < end; at++) {
        const above = cells[at - STRIDE - 1] + cells[at - STRIDE] + cells[at - STRIDE + 1];
        const below = cells[at + STRIDE - 1] + cells[at + STRIDE] + cells[at + STRIDE + 1];
        const neighbours = above + cells[at - 1] + cells[at + 1] + below;
        next[at] = neighbours === 3 || (neighbours === 2 && cells[at] === 1) ? 1 : 0;
      }
    }
  },
  wildfire(cells, next) {
    const { spread, growth, lightning } = wildfire.params;
    for (let row = 1; row <= SIDE; row++) {
      for (let at = row * STRIDE + 1, end = at + SIDE; at < end; at++) {
        const state = cells[at];
        if (state === 2) next[at] = random() < lightning + spread * count(cells, at, 3) ? 3 : 2;
        else if (state === 3) next[at] = random() < 0.5 ? 4 : 3;
        else if (state === 4) next[at] = random() < 0.25 ? 5 : 4;
        else if (state === 5) next[at] = random() < 0.02 ? 0 : 5;
        else if (state === 0) next[at] = random() < growth * (1 + 2 * count(cells, at, 2)) ? 1 : 0;
        else next[at] = random() < growth ? 2 : 1;
      }
    }
  },
  cave(cells, next) {
    for (let row = 1; row <= SIDE; row++) {
      for (let at = row * STRIDE + 1, end = at + SIDE; at < end; at++) {
        const floors = count(cells, at, 1);
        const pools = count(cells, at, 2);
        const lead = 8 - 2 * (floors + pools);
        if (lead > 0 || (lead === 0 && cells[at] === 0)) next[at] = 0;
        else next[at] = pools > floors || (pools === floors && cells[at] === 2) ? 2 : 1;
      }
    }
  },
};

export default function run() {
  // All in one process and in turns, since an engine runs the loop faster if it has met only one rule.
  const work = {};
  for (const rule of [life, wildfire, cave]) {
    const layers = { it: { type: 'custom', rule: rule.name, cellSize: 1, rate: 1, warmUp: 0 } };
    const sim = createTerrarium(
      { seed: 1, width: SIDE, height: SIDE, tickRate: 1, layers },
      { layers: [rule] },
    );
    const layer = sim.layer('it');
    let cells = new Uint8Array(STRIDE * STRIDE).map((_, at) =>
      layer.get((at % STRIDE) - 1, Math.floor(at / STRIDE) - 1),
    );
    let next = new Uint8Array(cells.length);
    work[rule.name] = () => layer.advance(0);
    work[`${rule.name} by hand`] = () => {
      BY_HAND[rule.name](cells, next);
      [cells, next] = [next, cells];
    };
  }
  const times = sideBySide(work, { rounds: 31, warmUp: 10 });
  for (const name of Object.keys(BY_HAND)) {
    console.log(`${name}: ${((times[name] * 1e6) / SIDE ** 2).toFixed(1)} ns a cell`);
    report(`${name}, times the loop by hand`, times[name] / times[`${name} by hand`], { atMost: 2 });
  }
}
