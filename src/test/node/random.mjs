/** Repeatable choices: a 32-bit linear congruential generator, read from its high bits. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  const fraction = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const below = (bound) => Math.floor(fraction() * bound);
  return { below, chance: (share) => fraction() < share, pick: (items) => items[below(items.length)] };
}
