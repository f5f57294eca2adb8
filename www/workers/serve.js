// A worker's end of the messages. `web/app/src/browser/worker.rs` is the other.
//
// The page sends `[job, inputs]`. Jobs run in the order sent. Each may answer `{progress}` any
// number of times, and then answers `{result}` or `{error}` once.

/** @param {Record<string, (...inputs: any[]) => unknown>} jobs */
export function serve(jobs) {
  let queue = Promise.resolve();
  self.onmessage = ({ data: [job, inputs] }) => {
    queue = queue.then(async () => {
      try {
        self.postMessage({ result: await jobs[job](...inputs) });
      } catch (error) {
        self.postMessage({ error: error instanceof Error ? error.message : String(error) });
      }
    });
  };
}

/** @param {unknown} progress */
export function report(progress) {
  self.postMessage({ progress });
}
