// Joins the streams into which xtask/src/streams.rs has dealt a module's bytes.

const CODE = 0;
const LOCALS = 1;
const STREAMS = 4;
const TABLE_BYTES = 512;

/** @param {Uint8Array<ArrayBuffer>} input It is changed. */
export function joinStreams(input) {
  const lengths = new Uint32Array(input.buffer, TABLE_BYTES, STREAMS);
  /** Where each stream goes on, and then where the last one ends. */
  const next = [TABLE_BYTES + lengths.byteLength];
  lengths.forEach((length, stream) => next.push(next[stream] + length));
  undoMoveToFront(input.subarray(next[LOCALS], next[LOCALS + 1]));

  const output = new Uint8Array(input.length - next[CODE]);
  for (let at = 0; at < output.length; ) {
    const opcode = (output[at++] = input[next[CODE]++]);
    for (let operand = 0; operand < 2; operand++) {
      const stream = input[2 * opcode + operand];
      for (let hasMore = stream < STREAMS; hasMore && at < output.length; at++) {
        output[at] = input[next[stream]++];
        hasMore = output[at] >= 0x80;
      }
    }
  }
  return output;
}

/** @param {Uint8Array} ranks */
function undoMoveToFront(ranks) {
  const recent = new Uint8Array(256).map((_, byte) => byte);
  for (let at = 0; at < ranks.length; at++) {
    const byte = recent[ranks[at]];
    for (let rank = ranks[at]; rank > 0; rank--) recent[rank] = recent[rank - 1];
    ranks[at] = recent[0] = byte;
  }
}
