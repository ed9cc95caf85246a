import * as Phaser from 'phaser';
import type { SpeciesNames } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import {
  byDefault,
  fields,
  flag,
  parse,
  speciesNamesSchema,
  whole,
  type Parsed,
} from '../../validation/schema.js';
import { cssColour } from '../../world/agents/look-colours.js';
import { appearanceOf, cameraShowing, toSceneMatrix } from '../coordinates/placement.js';
import type { DisplayObject } from '../drawing/display-tree.js';
import { checkSpecies, type Link } from '../links/link.js';
import type { LinkedView } from '../links/links.js';
import { BEHAVIOUR_COLOURS, drawBins, drawMarks, drawPortals, type MarkedView } from './debug-marks.js';
import { drawObstacles, TerrainColours } from './terrain.js';
import { TickSampler } from './tick-sampler.js';

export interface DebugOptions {
  bins?: boolean;
  sight?: boolean;
  forces?: boolean;
  targets?: boolean;
  behaviours?: boolean;
  terrain?: boolean;
  orders?: boolean;
  ways?: boolean;
  bodies?: boolean;
  timing?: boolean;
  /** Mark only these species. */
  species?: SpeciesNames;
  /** The most agents of each species to mark: those with orders, and then the oldest. */
  limit?: number;
}

const shown = byDefault(flag, true);
const optionsSchema = fields({
  bins: shown,
  sight: shown,
  forces: shown,
  targets: shown,
  behaviours: shown,
  terrain: shown,
  orders: shown,
  ways: shown,
  bodies: shown,
  timing: shown,
  species: speciesNamesSchema,
  limit: byDefault(whole(0, 1e6), 30),
});

type DebugSettings = Parsed<typeof optionsSchema>;

/** Above everything that a game is likely to have. */
const DEPTH = 1e9;
/** Frames between updates of the text, which is slow to draw and unreadable if it changes on each. */
const TEXT_INTERVAL = 15;
const TEXT_STYLE = { font: '12px monospace', backgroundColor: '#000c', padding: { x: 6, y: 2 } };

/** Lines of text, each with its colour. */
function report(
  sim: Terrarium,
  sampler: TickSampler,
  settings: DebugSettings,
  colours: TerrainColours,
): [string, number][] {
  const lines: [string, number][] = [];
  const add = (label: string, value: string, colour = 0xffffff): number =>
    lines.push([`${label.padEnd(15)}${value.padStart(9)}`, colour]);
  if (settings.timing) {
    const times = sim.systems.map((name) => sampler.milliseconds.get(name) ?? 0);
    add(`tick (${sim.kernel})`, `${times.reduce((sum, time) => sum + time, 0).toFixed(2)} ms`);
    sim.systems.forEach((name, at) => add(` ${name}`, `${times[at].toFixed(2)} ms`, 0xbbbbbb));
  }
  for (const { name, behaviours } of settings.behaviours ? sampler.species() : []) {
    const counts = behaviours.map(() => 0);
    for (const id of sim.ids(name)) counts[sim.components.Behaviour.current[id]]++;
    add(name, `${sim.count(name)}`);
    behaviours.forEach((behaviour, at) =>
      add(` ${behaviour}`, `${counts[at]}`, BEHAVIOUR_COLOURS[at % BEHAVIOUR_COLOURS.length]),
    );
  }
  const terrains = new Set([...sim.obstacles.values()].map(({ terrain = 'wall' }) => terrain));
  // Walls alone need no key.
  if (settings.terrain && [...terrains].some((name) => name !== 'wall'))
    for (const name of terrains) add(name, 'terrain', name === 'ground' ? 0xffffff : colours.of(name));
  return lines;
}

/** Draws what agents sense and do over a view, and lists the time that each system takes. */
export function showDebug(view: LinkedView<'tree'> & MarkedView, options: DebugOptions): Link {
  const settings = parse(optionsSchema, options, 'showDebug.options');
  if (settings.species !== undefined) checkSpecies(view.sim, settings.species, 'showDebug.options.species');
  const { scene } = view;
  const panel = scene.sys.add
    .container()
    .setDepth(DEPTH + 1)
    .setScrollFactor(0);
  let graphics: Phaser.GameObjects.Graphics;
  let container: DisplayObject;
  let sampler: TickSampler | undefined;
  const colours = new TerrainColours();
  let frames = 0;

  function write(lines: [string, number][]): void {
    while (panel.length > lines.length) panel.last?.destroy();
    let y = 0;
    lines.forEach(([line, colour], at) => {
      if (at === panel.length) panel.add(new Phaser.GameObjects.Text(scene, 0, y, '', TEXT_STYLE));
      const text = panel.getAt<Phaser.GameObjects.Text>(at).setText(line);
      if (text.style.color !== cssColour(colour)) text.setColor(cssColour(colour));
      y += text.height;
    });
  }

  return view.links.add({
    species: settings.species,
    attach() {
      sampler?.stop();
      sampler = new TickSampler(view.sim, settings);
      graphics = new Phaser.GameObjects.Graphics(scene);
      container = view.renderer.tree.putOnGround(graphics, 0, DEPTH);
    },
    refresh() {
      if (!sampler) return;
      const camera = cameraShowing(view);
      const { alpha, visible, cameraFilter } = appearanceOf(view);
      const { a, b, c, d } = toSceneMatrix(view);
      const lineWidth = 1 / (camera.zoom * Math.sqrt(Math.abs(a * d - b * c)));
      graphics.clear();
      panel.setAlpha(alpha).setVisible(visible && Number.isFinite(lineWidth));
      if (!panel.visible) return;
      if (settings.terrain) drawObstacles(graphics, view.sim, colours, 2 * lineWidth, 0.35);
      if (settings.ways) drawPortals(graphics, view.sim, lineWidth);
      if (settings.bins) drawBins(graphics, view.sim, sampler.species()[0], lineWidth);
      for (const id of sampler.marked())
        drawMarks(graphics, view, id, sampler.forces.get(id), settings, lineWidth);
      if (frames++ % TEXT_INTERVAL === 0) write(report(view.sim, sampler, settings, colours));
      // A scroll factor of 0 does not spare the panel from the zoom about the camera's centre.
      const [centreX, centreY] = [camera.width * camera.originX, camera.height * camera.originY];
      const { tx, ty } = view.getWorldTransformMatrix();
      panel.setPosition(
        centreX + (Math.max(0, tx) - centreX) / camera.zoom,
        centreY + (Math.max(0, ty) - centreY) / camera.zoom,
      );
      panel.setScale(1 / camera.zoom).cameraFilter = ~camera.id | cameraFilter;
    },
    end() {
      sampler?.stop();
      container.destroy();
      panel.destroy();
    },
  });
}
