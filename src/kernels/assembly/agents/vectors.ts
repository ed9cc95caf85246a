/** Four dot products at once. Without depth, z is left out. */
// @inline
export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128, deep: bool): v128 {
  const flat = f32x4.add(f32x4.mul(ax, bx), f32x4.mul(ay, by));
  return deep ? f32x4.add(flat, f32x4.mul(az, bz)) : flat;
}

// @inline
export function greatest(values: v128): f32 {
  const pairs = f32x4.pmax(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 1, 0)), 0);
}
