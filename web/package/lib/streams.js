// Joins the streams into which xtask/src/streams.rs has dealt a module's bytes.

const CODE = 0;
const STREAMS = 4;
const NONE = 0xff;
const ESCAPE = 0xfb;
/** The table has three columns, with a row for each code. */
const CODES = 256;
const LOCAL_GET = 0x20;
const LOCAL_TEE = 0x22;

/** @param {Uint8Array<ArrayBuffer>} input */
export function joinStreams(input) {
  const [total, ...lengths] = new Uint32Array(input.buffer, 3 * CODES, 1 + STREAMS);
  /** Where each stream goes on, and then where the last one ends. */
  const next = [3 * CODES + 4 * (1 + STREAMS)];
  lengths.forEach((length, stream) => next.push(next[stream] + length));
  const recent = new Uint8Array(CODES).map((_, byte) => byte);

  const output = new Uint8Array(total);
  for (let at = 0; at < total; ) {
    const code = input[next[CODE]++];
    const opcode = (output[at++] = input[code === ESCAPE ? next[CODE]++ : code]);
    for (let column = 1; column < 3; column++) {
      const source = input[column * CODES + code];
      for (let hasMore = source !== NONE; hasMore; hasMore = output[at++] >= 0x80) {
        const byte = source < STREAMS ? input[next[source]++] : source - STREAMS;
        output[at] = opcode >= LOCAL_GET && opcode <= LOCAL_TEE ? takeRecent(recent, byte) : byte;
      }
    }
  }
  return output;
}

/**
 * The byte of some rank, which then moves to the front.
 * @param {Uint8Array} recent
 * @param {number} rank
 */
function takeRecent(recent, rank) {
  const byte = recent[rank];
  for (let at = rank; at > 0; at--) recent[at] = recent[at - 1];
  return (recent[0] = byte);
}
