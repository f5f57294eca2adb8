// The `Planner` of `plrc`, which index.d.ts documents.

/** @import * as Api from "../index.js" */

import { BlobPlanner } from "./blob-planner.js";
import { openBlob } from "./query-modules.js";

export class Planner extends BlobPlanner {
  /** @param {Api.Source | PromiseLike<Api.Source>} source */
  static async load(source) {
    const { bytes, handle } = await openBlob(source);
    return new Planner(handle, bytes);
  }
}
