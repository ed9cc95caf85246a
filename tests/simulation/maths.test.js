import { expect, it } from 'vitest';
import { cos, sin } from '../../src/math/trigonometry.ts';

it("has a sine and cosine that match the engine's own", () => {
  for (let angle = -20; angle <= 20; angle += 0.0137) {
    expect(
      Math.max(Math.abs(sin(angle) - Math.sin(angle)), Math.abs(cos(angle) - Math.cos(angle))),
    ).toBeLessThan(1e-13);
  }
});
