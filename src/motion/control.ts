import type { Columns } from '../components/columns.js';
import type { OptionalComponent } from '../components/optional-component.js';

/**
 * Who steers each agent: its behaviour, or a feature that has taken control of it. A controlled agent is passed over by
 * its behaviour, its fear, its species' destination and the turning from walls. Of two features, the later has it.
 */
export class Control {
  /** How many agents are controlled. */
  count = 0;
  /** By id, a bit for each feature that wants it. It follows from the components, so it is not saved. */
  private claims = new Int32Array(0);
  private nextBit = 1;
  private made?: Steering;

  constructor(private readonly columns: Columns) {}

  /** Has a feature control the holders of a component. Returns its bit, for `isBy`. */
  claimHolders(component: OptionalComponent<object>): number {
    const bit = this.nextBit;
    this.nextBit <<= 1;
    component.onChange = (id, has) => {
      if (this.claims.length === 0) this.claims = new Int32Array(this.columns.idLimit);
      const before = this.claims[id];
      const after = (this.claims[id] = has ? before | bit : before & ~bit);
      this.count += +(after !== 0) - +(before !== 0);
    };
    return bit;
  }

  has(id: number): boolean {
    return this.count > 0 && this.claims[id] !== 0;
  }

  isBy(id: number, bit: number): boolean {
    return this.count > 0 && (this.claims[id] & -bit) === bit;
  }

  /** Read it only while `count` is above 0. It is a field of `Order` too, and is saved under that name. */
  get arrays(): Steering {
    return (this.made ??= { quarry: this.columns.obtain('Order.agent', Int32Array, { hashed: false }) });
  }
}

/** What a controlled agent's feature tells the others, by id. */
interface Steering {
  /** The agent that it chases, or 0. */
  readonly quarry: Int32Array;
}
