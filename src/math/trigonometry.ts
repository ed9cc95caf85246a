// Math.sin and Math.cos differ between engines in their last bits. These use + - * / alone, so they do not.

export const TAU = 2 * Math.PI;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** The sine of an angle in radians, within 1e-13 for angles of a few turns. */
export function sin(angle: number): number {
  let x = angle - TAU * Math.round(angle / TAU);
  if (x > Math.PI / 2) x = Math.PI - x;
  else if (x < -Math.PI / 2) x = -Math.PI - x;
  // The Taylor series to x^17, by Horner's rule.
  let sum = 1;
  for (let n = 17; n > 1; n -= 2) sum = 1 - (sum * x * x) / (n * (n - 1));
  return x * sum;
}

/** The cosine of an angle in radians. */
export function cos(angle: number): number {
  return sin(angle + Math.PI / 2);
}
