import { elementaryForms } from '../../index.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { createElementaryWorld } from './worlds/automata.js';

export class ElementaryScene extends Exhibit {
  protected override fit = 'upright' as const;
  private rule = 30;
  private random = false;

  protected populate(): void {
    this.show(createElementaryWorld(this.seed, this.stage, this.rule, this.random));
  }

  protected addControls(panel: Panel): void {
    panel.readout('Mirror', () => elementaryForms(this.rule).mirror);
    panel.readout('Complement', () => elementaryForms(this.rule).complement);
    panel.readout('Both', () => elementaryForms(this.rule).mirroredComplement);
    const use = (rule: number): void => {
      this.rule = rule;
      field.valueAsNumber = rule;
      this.repopulate();
    };
    const field = panel.number('Rule', this.rule, 255, use);
    panel.choice('First row', { 'One cell': false, Random: true }, (random) => {
      this.random = random;
      this.repopulate();
    });
    for (const rule of [30, 73, 90, 110]) panel.button(`Rule ${rule}`, () => use(rule));
    // Only the newest row decides the next, so that is where a change can spread from.
    this.onPress(({ x }) => {
      const history = this.views[0].sim.layer('history');
      const [column, row] = [Math.floor(x / history.cellSize), history.rows - 1];
      history.set(column, row, 1 - history.get(column, row));
    });
  }
}
