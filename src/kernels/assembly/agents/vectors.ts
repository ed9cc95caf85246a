/** Four dot products at once. Without depth, z is left out. */
// @inline
export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128, deep: bool): v128 {
  const flat = f32x4.add(f32x4.mul(ax, bx), f32x4.mul(ay, by));
  return deep ? f32x4.add(flat, f32x4.mul(az, bz)) : flat;
}
