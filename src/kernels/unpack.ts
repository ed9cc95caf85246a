// The embedded kernels are packed by context mixing, to about three quarters of what gzip leaves of them.
// scripts/pack-kernel.js is the other half.

/** Chances are whole numbers out of this. */
export const CERTAIN = 4096;
/** The coder's state stays from here up to 256 times as much. */
export const LEAST_STATE = 16 * CERTAIN;

/** Each context is made of some of the last eight bytes: those whose bits it has set. These suit WebAssembly best. */
const CONTEXTS = [0, 1, 2, 3, 5, 12, 22, 42, 57, 81, 170];
const SLOT_BITS = 19;

/**
 * Goes through `bytes` bit by bit. `code` gets the chance that the next bit is 1, and returns that bit, which is
 * written to `bytes`. Each context adds its own learnt log-odds. Only exact operations are used, as in the simulation.
 */
export function predict(bytes: Uint8Array, code: (chance: number) => number): void {
  const logOdds = new Float32Array((1 << SLOT_BITS) + 256);
  const surprises = logOdds.slice();
  bytes.forEach((_, at) => {
    const slots = CONTEXTS.map((context) => {
      let hash = context << 8;
      for (let mask = context, from = at - 1; mask > 0 && from >= 0; mask >>= 1, from--)
        if (mask & 1) hash = Math.imul(hash + bytes[from] + 1, 0x2c1b3c6d);
      return hash >>> (32 - SLOT_BITS);
    });
    // The bits of this byte so far, after a leading 1.
    let bits = 1;
    while (bits < 256) {
      let sum = 0;
      for (let i = 0; i < slots.length; i++) sum += logOdds[slots[i] + bits];
      // Close to e to the power of `sum`.
      let odds = 1 + sum / 256;
      for (let i = 0; i < 8; i++) odds *= odds;
      const chance = odds / (1 + odds);
      const bit = code(1 + Math.floor(chance * (CERTAIN - 2)));
      const error = bit - chance;
      // A good guess teaches too little to be worth the time.
      for (let i = 0; Math.abs(error) > 0.02 && i < slots.length; i++) {
        const slot = slots[i] + bits;
        logOdds[slot] += (0.47 * error) / Math.sqrt((surprises[slot] += error * error) + 0.2);
      }
      bits += bits + bit;
    }
    bytes[at] = bits;
  });
}

/** Reads base64 that holds two bytes of length, and then an asymmetric binary code. */
export function unpack(packed: string): Uint8Array<ArrayBuffer> {
  const digits = atob(packed);
  let at = 0;
  const next = (): number => digits.charCodeAt(at++);
  const bytes = new Uint8Array(next() * 256 + next());
  let state = 0;
  predict(bytes, (chance) => {
    while (state < LEAST_STATE) state = state * 256 + next();
    const rest = state % CERTAIN;
    const whole = (state - rest) / CERTAIN;
    state = rest < chance ? whole * chance + rest : whole * (CERTAIN - chance) + rest - chance;
    return +(rest < chance);
  });
  return bytes;
}
