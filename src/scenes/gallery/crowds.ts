import { addBackdrop, fill, outlineOf } from './backdrop.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import type { CrowdMeasures } from './worlds/crowd-measures.js';
import { CROWD_TASKS } from './worlds/crowd-tasks.js';
import { createCrowd, speciesOf, watchCrowd } from './worlds/crowds.js';

const TEAM_TINTS = ['#8fd3ff', '#ff9d5c', '#9be58f', '#e79bff'];

const percent = (share: number): string => `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;

export class CrowdsScene extends Exhibit {
  private makeTask = Object.values(CROWD_TASKS)[0];
  private solid = true;
  private walkers = 0;
  private measures!: CrowdMeasures;

  protected populate(): void {
    const task = this.makeTask();
    const world = createCrowd(task, { seed: this.seed, solid: this.solid });
    const { sim } = world;
    for (const [species, team] of new Map(task.walkers.map((walker) => [speciesOf(walker), walker.team])))
      sim.configure(species, { look: { shape: 'disc', tint: TEAM_TINTS[team] } });
    sim.configure('quarry', { look: { shape: 'disc', tint: '#ff5c7a' } });
    this.walkers = task.walkers.length;
    this.measures = watchCrowd(task, world);
    addBackdrop(this.show(sim), (context) => {
      fill(context, outlineOf({ x: 0, y: 0, width: sim.width, height: sim.height }), '#1c2436');
      for (const wall of task.walls) fill(context, outlineOf(wall), '#4a5678');
    });
  }

  protected addControls(panel: Panel): void {
    panel.readout('Arrived', () => percent(this.measures.arrivals.size / this.walkers));
    panel.readout('Seconds to 95%', () => {
      const { tick, tickRate } = this.views[0].sim;
      return Math.min(this.measures.seconds, tick / tickRate).toFixed(1);
    });
    panel.readout('Overlapping', () => percent(this.measures.overlapping));
    panel.readout('Worst overlap', () => percent(this.measures.worstOverlap));
    panel.readout('Deepest in a wall', () => percent(this.measures.worstDip));
    panel.choice(
      'Task',
      CROWD_TASKS,
      (makeTask) => {
        this.makeTask = makeTask;
        this.repopulate();
      },
      this.makeTask,
    );
    panel.choice(
      'Solid',
      { On: true, Off: false },
      (solid) => {
        const { sim } = this.views[0];
        this.solid = solid;
        for (const { name } of sim.species) sim.configure(name, { solid });
      },
      this.solid,
    );
    this.addSpeedControl(1);
  }
}
