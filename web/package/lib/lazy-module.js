// Gets a packed module that only some inputs need, in whichever way the host allows.

/**
 * @param {() => Promise<{ default: string }>} importScript
 * @param {() => string} locateScript
 */
export async function fetchPacked(importScript, locateScript) {
  try {
    return (await importScript()).default;
  } catch {
    return readAsText(locateScript());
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
