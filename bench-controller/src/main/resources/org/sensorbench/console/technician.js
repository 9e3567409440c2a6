import {figure} from './chart.js';
import {$, attempt, command, duration, el, figureTable, fill, get, offerPlans, onAbort, onSubmit, say, time, verdict, verdictKey, watch} from './page.js';

const STATES = {running: 'Running', pausing: 'Pausing', paused: 'Paused', stopping: 'Stopping', ended: 'Stopped'};

let status = {task: null};
/** The chosen plan's check; null if it failed. */
let checked = null;
/** The charts, figures and steps of the latest run. */
let live = {};
let chosenSince = null;
let listedFor = null;

const busy = () => status.task != null && status.task.state !== 'ended';
const run = () => (status.task?.kind === 'run' ? status.task : null);
const part = () => ({serial: $('serial').value, operator: $('operator').value});

async function check() {
  const name = $('plan').value;
  checked = null;
  const answer = name ? await get(`/api/plans/${encodeURIComponent(name)}`).catch(error => error) : new Error('The folder holds no plans.');
  if (name === $('plan').value) {
    checked = answer instanceof Error ? null : answer;
    $('check').classList.toggle('fail', !checked);
    say('check', checked
      ? [`${checked.plan}, for ${checked.sensor}. Valid; about ${duration(checked.duration_s)} on a real bench.`,
        ...checked.warnings.map(warning => `Warning: ${warning}`)].join('\n')
      : answer.message);
    showOrder();
  }
}

/** The steps are the run's, until another plan is chosen after its end. */
function showOrder() {
  const task = run() && live.steps && (busy() || chosenSince !== run().number) ? run() : null;
  $('order').hidden = busy() && checked?.plan !== run()?.plan;
  if (task && busy()) {
    $('serial').value = task.serial ?? '';
  }
  $('start').disabled = busy() || !checked || status.read_only;
  ['plan', 'serial', 'operator'].forEach(id => { $(id).disabled = busy(); });
  fill($('steps-title'), task && [task.plan, task.serial].filter(Boolean).join(', '), name => ['Steps ', el('span', name && `· ${name}`)]);
  const done = task?.steps_done ?? 0;
  fill($('steps'), [(task ? live.steps : checked?.steps) ?? [], done, Boolean(task) && busy()], ([steps, , going]) => {
    requestAnimationFrame(() => { $('steps').scrollTop = ($('steps').children[done - 3]?.offsetTop ?? 0); });
    return steps.map((step, i) => el(i < done ? 'li.done' : 'li', {ariaCurrent: going && i === done ? 'step' : null},
      el('span', step.title), el('span.dim.whole', duration(step.duration_s))));
  });
}

function showRun(task) {
  const going = task && busy();
  const word = task ? (task.prompt ? 'Waiting' : task.verdict ? 'Finishing' : STATES[task.state]) : busy() ? 'Screening' : 'Idle';
  fill($('state'), [word, !going && verdictKey(task)], ([, key]) => (key ? verdict(key) : word));
  say('step', task ? `${Math.min(task.steps_done + 1, task.steps)} of ${task.steps}` : '');
  say('activity', going ? (task.state === 'paused' ? 'Between two steps' : task.activity) : null);
  say('left', going && task.seconds_left != null ? duration(task.seconds_left) : null);
  say('chamber', task?.chamber_c == null ? null : `${task.chamber_c.toFixed(1)} °C`);
  $('progress').value = task?.share_done ?? 0;
  say('pause', ['pausing', 'paused'].includes(task?.state) ? 'Continue' : 'Pause');
  $('pause').disabled = !going || task.state === 'stopping' || Boolean(task.verdict);
  $('abort').disabled = !busy();
  $('hurry').hidden = !status.task?.may_hurry;
  $('outcome').hidden = !task?.verdict;
  $('open').href = `/engineer#view=run&run=${encodeURIComponent(task?.run)}`;
  fill($('messages'), [...task?.messages.slice(-4) ?? [], task?.error].filter(Boolean), lines => lines.map(line => el('li', line)));
}

function showPrompt(prompt) {
  $('prompt').hidden = !prompt;
  if (prompt && $('prompt').dataset.id !== String(prompt.id)) {
    $('prompt').dataset.id = prompt.id;
    say('question', prompt.text);
    $('answer').value = '';
    $('answer').focus();
  }
}

function showFrame(frame) {
  $('frame').hidden = !frame;
  $('no-frame').hidden = Boolean(frame);
  say('frame-facts', frame ? frame.facts + (frame.age_s > 5 ? `, taken ${duration(frame.age_s)} ago` : '') : '');
  say('frame-scale', frame?.scale ?? '');
  fill($('histogram'), frame?.histogram ?? null, chart => (chart ? figure(chart) : el('figure.panel', el('figcaption', 'Histogram'))));
  if (frame) {
    const greys = atob(frame.greys);
    const image = new ImageData(frame.width, frame.height);
    image.data.forEach((zero, i) => { image.data[i] = i % 4 === 3 ? 255 : greys.charCodeAt(i >> 2); });
    Object.assign($('frame'), {width: frame.width, height: frame.height}).getContext('2d').putImageData(image, 0, 0);
  }
}

/** A hidden page asks for nothing, so the run spends nothing on it. */
async function showLive() {
  if (run() && !document.hidden && live.final !== run().number) {
    const final = busy() ? null : run().number;
    try {
      live = {...live, ...await get(`/view/live?seen=${live.revision ?? ''}`, 10_000), final};
    } catch (error) {
      console.warn(error);
      live = {task: live.task, steps: live.steps};
    }
  }
  say('summary', live.summary && `${live.summary}.`);
  showFrame(live.frame);
  fill($('charts'), live.charts ?? [], charts => charts.map(chart => figure(chart)));
  $('figures').hidden = !live.figures?.length;
  fill($('figures'), live.figures ?? [], figureTable);
}

async function listInterrupted() {
  const runs = busy() || status.read_only ? [] : (await get('/api/runs?most=50')).runs
    .filter(it => it.lot == null && ['unfinished', 'aborted', 'fault'].includes(it.verdict)).slice(0, 3);
  $('interrupted').hidden = runs.length === 0;
  $('resumable').replaceChildren(...runs.map(it => el('li',
    el('span', [it.plan, it.serial].filter(Boolean).join(', '), el('br'), el('span.dim', `${time(it.started)}, ${it.verdict}`)),
    el('button', {onclick: () => attempt(() => command('resume', {run: it.run, ...part()}))}, 'Resume'))));
}

$('plan').onchange = () => {
  chosenSince = run()?.number;
  check();
};
onSubmit('order', () => command('run', {plan: $('plan').value, ...part()}));
onSubmit('prompt', () => command('answer', {prompt: Number($('prompt').dataset.id), text: $('answer').value}));
$('pause').onclick = () => attempt(() => command(run().state === 'running' ? 'pause' : 'continue'));
onAbort($('abort'), $('hurry'));
attempt(() => offerPlans($('plan'), 'characterize').then(check));

watch(async news => {
  status = news;
  if (live.task !== run()?.number) {
    live = {task: run()?.number};
  }
  // The state and an open question must not depend on the pictures.
  showRun(run());
  showPrompt(run()?.prompt);
  await showLive().catch(error => console.warn(error));
  showOrder();
  if (listedFor !== `${status.task?.number} ${busy()}`) {
    listedFor = `${status.task?.number} ${busy()}`;
    listInterrupted().catch(error => console.warn(error));
  }
});
