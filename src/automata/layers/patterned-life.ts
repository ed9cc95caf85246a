import { modulo } from '../../math/numbers.js';
import { TerrariumError } from '../../validation/errors.js';
import { parseRule } from '../life/rule.js';
import type { Pattern } from '../patterns/pattern.js';
import { readPattern } from '../patterns/read.js';
import { prepareStamp, type Stamp, type StampOptions } from '../patterns/stamp.js';
import type { LayerHost } from './base.js';
import { type ParsedLife, SimulatedLife } from './life.js';

/** A Life layer that can start from a pattern, and be stamped with more. */
export class PatternedLife extends SimulatedLife {
  constructor(name: string, settings: ParsedLife, host: LayerHost) {
    const where = `${host.where}.pattern`;
    const pattern = settings.pattern === undefined ? undefined : readPattern(settings.pattern, where);
    // The world gives the layer its size, whatever grid the pattern was made for.
    const { rule = pattern?.rule?.split(':')[0], density = pattern && 0 } = settings;
    // This names the family of a rule that is not supported, as one from a pattern collection may be.
    if (rule !== undefined) parseRule(rule, `${host.where}.rule`);
    super(name, { ...settings, rule, density, pattern: undefined }, host);
    if (!pattern) return;

    const { columns, rows } = this;
    if (pattern.width > columns || pattern.height > rows) {
      throw new TerrariumError(
        `${where}: ${pattern.width} x ${pattern.height} cells do not fit in ${columns} x ${rows}. Use a smaller cellSize.`,
      );
    }
    const [left, top] = [(columns - pattern.width) >> 1, (rows - pattern.height) >> 1];
    this.place(prepareStamp(pattern, left, top, {}, this.states, where));
  }

  override stamp(pattern: Pattern | string, column: number, row: number, options: StampOptions = {}): void {
    this.place(prepareStamp(pattern, column, row, options, this.states, 'stamp'));
  }

  private place(stamp: Stamp): void {
    stamp.forEach((x, y, state) => {
      if (this.wrap) this.set(modulo(x, this.columns), modulo(y, this.rows), state);
      else this.set(x, y, state);
    });
  }
}
