// The life of an object in WebAssembly's memory, which the collector cannot see into.

import { PlrcError, guarded } from "./error.js";

/** @type {typeof Symbol.dispose} */
export const dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/**
 * Finalizers run only between tasks, so a loop of loads would never give its memory back. Only a few
 * objects that can be made again are therefore kept on trust, and the next one drops them. One that
 * proves to be in use is made again, and then stays.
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
  /** @type {(() => Raw) | undefined} */
  #remake;
  #isBusy = false;

  /**
   * For an object that never changes, so that `make` gives an equal one at any time.
   * @template {{ free(): void }} Raw
   * @param {string} name
   * @param {() => Raw} make
   * @param {(message: string) => string} [reword]
   */
  static remakable(name, make, reword) {
    // All go together, and before the next comes: taking turns would fragment the heap ever further.
    if (onTrust.size === MOST_ON_TRUST) guarded(() => onTrust.forEach(empty));
    const handle = new Handle(name, guarded(make, reword));
    handle.#remake = make;
    onTrust.add(handle.#slot);
    return handle;
  }

  /**
   * @param {string} name What messages call it.
   * @param {Raw} raw
   */
  constructor(name, raw) {
    this.#name = name;
    this.#slot = { raw };
    registry.register(this, this.#slot);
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
