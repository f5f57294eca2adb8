// Runs one study's solver. `web/app/src/study/session.rs` gives the jobs.

import { serve } from "./serve.js";

/** @import { Answer, Settings, Solver } from "../studies/study.js" */

/** @type {Solver} */
let solver;
/** @type {{ settings: string, answers: ReturnType<Solver>, last?: Answer } | undefined} */
let run;

/**
 * @param {string} script
 * @param {string} scene
 */
async function open(script, scene) {
  solver = await (await import(`../studies/${script}/solver.js`)).open(scene);
}

/**
 * The solver's next answer. New settings start it again.
 * @param {Settings} settings
 * @param {number} elapsed
 * @param {boolean} isPlaying
 */
async function update(settings, elapsed, isPlaying) {
  const [text, tick] = [JSON.stringify(settings), { elapsed, isPlaying }];
  if (run?.settings !== text) run = { settings: text, answers: solver(settings, tick) };
  const value = (await run.answers.next(tick)).value || undefined;
  run.last = value ?? run.last;
  const { sheets, ...rest } = value ?? {};
  return { ...rest, sheets: JSON.stringify(sheets), report: JSON.stringify(run.last?.report) };
}

serve({ open, update });
