// Decodes the `.lzma` format. It packs WebAssembly a fifth smaller than gzip does, and gzip is the
// best that every host can unpack by itself. The names are those of the LZMA specification.

const HEADER_BYTES = 13;
const STATES = 12;
/** The states from this one on follow a match, and the rest follow a literal. */
const AFTER_MATCH = 7;
const MIN_MATCH = 2;
/** Distance slots from this one on have direct bits. */
const FIRST_DIRECT_SLOT = 14;

/**
 * Adaptive probabilities, out of 2048, that each bit is zero.
 * @param {number} count
 */
const model = (count) => new Uint16Array(count).fill(1024);

class RangeDecoder {
  /** @param {Uint8Array} input */
  constructor(input) {
    this.input = input;
    // The coder's first byte is always zero.
    this.code = new DataView(input.buffer, input.byteOffset).getInt32(1);
    this.position = 5;
    // Both are unsigned, but engines are far quicker with signed 32-bit fields.
    this.range = -1;
  }

  normalize() {
    if (this.range >>> 24 === 0) {
      this.range <<= 8;
      this.code = (this.code << 8) | this.input[this.position++];
    }
  }

  /**
   * @param {Uint16Array} probabilities
   * @param {number} index
   */
  bit(probabilities, index) {
    this.normalize();
    const probability = probabilities[index];
    const bound = Math.imul(this.range >>> 11, probability);
    if (this.code >>> 0 < bound >>> 0) {
      this.range = bound;
      probabilities[index] += (2048 - probability) >> 5;
      return 0;
    }
    this.range = (this.range - bound) | 0;
    this.code = (this.code - bound) | 0;
    probabilities[index] -= probability >> 5;
    return 1;
  }

  /** @param {number} bits */
  direct(bits) {
    let value = 0;
    for (let index = 0; index < bits; index++) {
      this.normalize();
      this.range >>>= 1;
      const bit = this.code >>> 0 >= this.range ? 1 : 0;
      this.code = (this.code - bit * this.range) | 0;
      value = (value << 1) | bit;
    }
    return value;
  }

  /**
   * A number, from its highest bit down.
   * @param {Uint16Array} probabilities
   * @param {number} offset
   * @param {number} bits
   */
  tree(probabilities, offset, bits) {
    let node = 1;
    while (node >> bits === 0) node = (node << 1) | this.bit(probabilities, offset + node);
    return node - (1 << bits);
  }

  /**
   * A number, from its lowest bit up.
   * @param {Uint16Array} probabilities
   * @param {number} offset
   * @param {number} bits
   */
  reverseTree(probabilities, offset, bits) {
    let node = 1;
    let value = 0;
    for (let index = 0; index < bits; index++) {
      const bit = this.bit(probabilities, offset + node);
      node = (node << 1) | bit;
      value |= bit << index;
    }
    return value;
  }

  /**
   * A byte that is likely to begin as `expected` does.
   * @param {Uint16Array} probabilities
   * @param {number} offset
   * @param {number} expected
   */
  matchedLiteral(probabilities, offset, expected) {
    let node = 1;
    let agrees = true;
    for (let shift = 7; shift >= 0; shift--) {
      const expectedBit = (expected >> shift) & 1;
      const bit = this.bit(probabilities, offset + node + (agrees ? (1 + expectedBit) << 8 : 0));
      node = (node << 1) | bit;
      if (bit !== expectedBit) agrees = false;
    }
    return node & 0xff;
  }

  /**
   * A match's length, less the least.
   * @param {Uint16Array} probabilities Two choices, and then the three trees that they lead to.
   */
  length(probabilities) {
    if (!this.bit(probabilities, 0)) return this.tree(probabilities, 8, 3);
    if (!this.bit(probabilities, 1)) return 8 + this.tree(probabilities, 16, 3);
    return 16 + this.tree(probabilities, 256, 8);
  }
}

/**
 * It is only for our own modules, so it checks nothing.
 * @param {Uint8Array} packed A stream that states its size, and has no position bits (lp = pb = 0).
 */
export function decompress(packed) {
  const contextBits = packed[0];
  const output = new Uint8Array(new DataView(packed.buffer, packed.byteOffset).getUint32(5, true));
  const decoder = new RangeDecoder(packed.subarray(HEADER_BYTES));
  const [isMatch, isRep, isRep0, isRep0Long, isRep1, isRep2] = Array(6).fill(STATES).map(model);
  const [matchLengths, repLengths, slots, special, align] = [512, 512, 256, 128, 16].map(model);
  const literals = model(0x300 << contextBits);

  /** @param {number} length */
  const readDistance = (length) => {
    const slot = decoder.tree(slots, Math.min(length, 3) << 6, 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < FIRST_DIRECT_SLOT) return base + decoder.reverseTree(special, base - slot, bits);
    return base + (decoder.direct(bits - 4) << 4) + decoder.reverseTree(align, 0, 4);
  };

  /** The last four distances, each less one, from the latest. */
  const reps = [0, 0, 0, 0];
  let state = 0;
  let position = 0;
  while (position < output.length) {
    const followsMatch = state >= AFTER_MATCH;
    if (!decoder.bit(isMatch, state)) {
      const previous = position > 0 ? output[position - 1] : 0;
      const offset = 0x300 * (previous >> (8 - contextBits));
      output[position] = followsMatch
        ? decoder.matchedLiteral(literals, offset, output[position - reps[0] - 1])
        : decoder.tree(literals, offset, 8);
      position++;
      state = Math.max(0, state - (state < 10 ? 3 : 6));
      continue;
    }

    let length = 1;
    if (decoder.bit(isRep, state)) {
      let rep = decoder.bit(isRep0, state);
      if (rep === 1) rep += decoder.bit(isRep1, state);
      if (rep === 2) rep += decoder.bit(isRep2, state);
      promote(reps, rep, reps[rep]);
      if (rep > 0 || decoder.bit(isRep0Long, state)) {
        length = MIN_MATCH + decoder.length(repLengths);
        state = followsMatch ? 11 : 8;
      } else {
        state = followsMatch ? 11 : 9;
      }
    } else {
      length = MIN_MATCH + decoder.length(matchLengths);
      promote(reps, 3, readDistance(length - MIN_MATCH));
      state = followsMatch ? 10 : 7;
    }
    // A match may overlap itself, so it is copied byte by byte.
    for (const end = position + length; position < end; position++) {
      output[position] = output[position - reps[0] - 1];
    }
  }
  return output;
}

/**
 * Drops one of the recent distances, and puts `distance` first.
 * @param {number[]} reps
 * @param {number} dropped
 * @param {number} distance
 */
function promote(reps, dropped, distance) {
  for (let index = dropped; index > 0; index--) reps[index] = reps[index - 1];
  reps[0] = distance;
}
