/** A seeded generator (Doty-Humphrey's sfc32). It uses 32-bit integer arithmetic only, so every machine agrees. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Generators with the same seed and another `stream` are independent. */
  constructor(seed: number, stream = 0) {
    this.state.set([0x9e3779b9 ^ stream, seed | 0, Math.floor(seed / 2 ** 32), 1]);
    for (let i = 0; i < 16; i++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** In [0, 1). */
  fraction(): number {
    return (this.bits() >>> 1) * 4.656612873077393e-10;
  }

  /** An integer in [0, limit). */
  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  shuffle<T>(items: { length: number; [index: number]: T }): void {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}
