// The life of an object in WebAssembly's memory, which the collector cannot see into.

import { PlrcError, guarded } from "./error.js";

/** @type {typeof Symbol.dispose} */
export const dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/**
 * Finalizers run only between tasks, so a loop of loads would never give its memory back. Only the
 * last few objects that can be made again are therefore kept on trust. An older one is dropped;
 * if it proves to be in use, it is made again, and then stays.
 * @type {Set<{ raw?: { free(): void } }>}
 */
const onTrust = new Set();
const MOST_ON_TRUST = 4;

/** @param {{ raw?: { free(): void } }} slot */
function empty(slot) {
  onTrust.delete(slot);
  slot.raw?.free();
  slot.raw = undefined;
}

const registry = new FinalizationRegistry(empty);

/** @template {{ free(): void }} Raw */
export class Handle {
  /** @type {{ raw?: Raw }} */
  #slot;
  #name;
  #remake;
  #isBusy = false;

  /**
   * @param {string} name What messages call it.
   * @param {Raw} raw
   * @param {() => Raw} [remake] Makes an equal object, if it never changes.
   */
  constructor(name, raw, remake) {
    this.#name = name;
    this.#slot = { raw };
    this.#remake = remake;
    registry.register(this, this.#slot);
    if (remake && onTrust.add(this.#slot).size > MOST_ON_TRUST) {
      const [oldest] = onTrust;
      empty(oldest);
    }
  }

  /**
   * @template T
   * @param {(raw: Raw) => T} call
   * @param {(message: string) => string} [reword]
   */
  use(call, reword) {
    this.#requireIdle();
    const raw = this.#slot.raw ?? (this.#remake && guarded(this.#remake));
    if (!raw) throw new PlrcError("freed", `the ${this.#name} was freed`);
    this.#slot.raw = raw;
    this.#isBusy = true;
    try {
      return guarded(() => call(raw), reword);
    } finally {
      this.#isBusy = false;
    }
  }

  free() {
    this.#requireIdle();
    this.#remake = undefined;
    guarded(() => empty(this.#slot));
  }

  #requireIdle() {
    if (this.#isBusy) {
      throw new PlrcError("invalid_argument", `the ${this.#name} cannot be used from its callback`);
    }
  }
}
