// Gets the packed module for other robots, in whichever way the host allows.

import { importRobots, locateRobots } from "./import-robots.js";
import { embedded } from "./module.js";

/** @returns {Promise<string>} */
export async function packedRobots() {
  try {
    return embedded.robots ?? (await importRobots()).default;
  } catch {
    return readAsText(locateRobots());
  }
}

/**
 * A service worker has no `import()`. Offline, it may have the script among its site's cached files.
 * @param {string} url
 */
async function readAsText(url) {
  const response = await fetch(url).catch(() =>
    globalThis.caches?.match(url, { ignoreSearch: true }),
  );
  // The script is one long string, however a bundler has written it.
  const packed = response?.ok && /[\w+/=]{999}[\w+/=]*/.exec(await response.text());
  if (!packed) throw new Error(`${url} cannot be fetched`);
  return packed[0];
}
