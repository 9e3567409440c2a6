// What all pages share. Text only ever becomes text nodes, so nothing that users wrote can turn into markup.

const POLL_MS = 300;
const PATIENCE_MS = 4000;

export const $ = id => document.getElementById(id);

/** An element from a tag with classes, such as 'td.number', its properties if any, and its children. */
export function el(name, ...children) {
  const [tag, ...classes] = name.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  if (children[0]?.constructor === Object) {
    Object.assign(element, children.shift());
  }
  element.append(...children.flat().filter(child => child != null && child !== false));
  return element;
}

const drawn = new WeakMap();

/** Builds the children anew only when their data change, which keeps focus and selection. */
export function fill(element, data, build) {
  const key = JSON.stringify(data);
  if (drawn.get(element) !== key) {
    drawn.set(element, key);
    element.replaceChildren(...[build(data)].flat());
  }
}

export function say(id, text) {
  fill($(id), String(text ?? '–'), same => same);
}

/** Headings that end in '#' are of numbers. A row is a list of cells, or a heading for the rows below it. */
export function table(headings, rows) {
  const kind = column => (headings[column].endsWith('#') ? 'number' : '');
  const row = cells => (Array.isArray(cells)
    ? cells.map((cell, column) => el(`td.${kind(column)}`, cell))
    : el('th', {colSpan: headings.length}, cells));
  return el('div.scrolls', el('table',
    el('thead', el('tr', headings.map((heading, column) => el(`th.${kind(column)}`, heading.replace(/#$/, ''))))),
    el('tbody', rows.map(cells => el('tr', row(cells))))));
}

/** A run that passed without meeting any limit is shown as measured. */
export const verdictKey = run => (run?.only_measured ? 'measured' : run?.verdict);

export const verdict = key => el(`b.${key}`, key === 'info' ? '' : key === 'fault' ? 'BENCH FAULT' : key.toUpperCase());

/** The standard's numbers get a column only if one of them differs from its value. */
export function figureTable(steps) {
  const standard = cell => (steps.some(step => step.figures.some(it => it.standard)) ? [cell] : []);
  return table(['Figure', 'Value#', 'Uncertainty (k = 2)#', 'Unit', ...standard('Standard (EMVA 1288)#'), 'Model#', 'Limits#', 'Verdict', 'Note'],
    steps.flatMap(step => [step.title, ...step.figures.map(it =>
      [it.title, it.value, it.uncertainty, el('span.whole', it.unit), ...standard(it.standard), it.model, it.limits, verdict(it.verdict),
        el('span.dim', it.note)])]));
}

/** A lot with a failed part never rounds to 100 %. */
export function yieldOf({passed, failed}) {
  return passed + failed === 0 ? '–' : `${Math.min(failed ? 99.9 : 100, 100 * passed / (passed + failed)).toFixed(1)} %`;
}

const two = number => String(number).padStart(2, '0');

export function duration(seconds) {
  const whole = Math.round(seconds);
  if (whole >= 3600) {
    return `${Math.floor(whole / 3600)} h ${two(Math.floor(whole % 3600 / 60))} min`;
  }
  return whole >= 60 ? `${Math.floor(whole / 60)} min ${two(whole % 60)} s` : `${whole} s`;
}

/** In the browser's time zone. */
export function time(instant) {
  const at = new Date(instant);
  return `${at.getFullYear()}-${two(at.getMonth() + 1)}-${two(at.getDate())} ${two(at.getHours())}:${two(at.getMinutes())}:${two(at.getSeconds())}`;
}

const link = name => el('a', {href: `/${name.toLowerCase()}`, ariaCurrent: document.title.startsWith(name) ? 'page' : null}, name);
document.body.prepend(el('div.top',
  el('header',
    el('b', el('img', {src: '/static/icon.svg', alt: '', width: 18}), 'SensorBench'),
    el('nav', ['Technician', 'Operator', 'Engineer'].map(link)),
    el('span', {id: 'bench'}),
    el('span.simulated', {id: 'simulated', hidden: true}, 'SIMULATED: not a real sensor')),
  el('p.alarm', {id: 'offline', role: 'alert', hidden: true}, 'No connection to the bench. What this page shows is out of date.'),
  el('p.alarm', {id: 'error', role: 'alert', hidden: true})));

let login = null;

function askForToken() {
  login ??= new Promise(resolve => {
    const field = el('input', {id: 'token', type: 'password', required: true, pattern: '\\s*[!-~]+\\s*'});
    const label = localStorage.token ? 'That token was refused. Token' : 'Token';
    const dialog = el('dialog', el('form.row', {method: 'dialog'}, el('label', label, field), el('button.primary', 'Sign in')));
    dialog.onclose = () => {
      localStorage.token = field.checkValidity() ? field.value.trim() : '';
      dialog.remove();
      login = null;
      resolve();
    };
    document.body.append(dialog);
    dialog.showModal();
  });
  return login;
}

async function request(path, body, patience) {
  const response = await fetch(path, {
    method: body ? 'POST' : 'GET',
    headers: {'Content-Type': 'application/json', Authorization: `Bearer ${localStorage.token ?? ''}`},
    body: body && JSON.stringify(body),
    signal: patience && AbortSignal.timeout(patience),
  });
  if (response.status === 401) {
    await askForToken();
    return request(path, body, patience);
  }
  if (!response.ok) {
    throw new Error((await response.json()).error);
  }
  return response;
}

export const get = async (path, patience) => (await request(path, undefined, patience)).json();

export async function download(path) {
  const response = await request(path);
  const href = URL.createObjectURL(await response.blob());
  el('a', {href, download: response.headers.get('Content-Disposition').match(/"(.*)"/)[1]}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function complain(message) {
  say('error', message);
  $('error').hidden = false;
}

/** Shows why the work failed, until the next is tried. */
export async function attempt(work) {
  $('error').hidden = true;
  try {
    await work();
  } catch (error) {
    complain(error.message);
  }
}

export function onSubmit(id, work) {
  $(id).onsubmit = event => {
    event.preventDefault();
    attempt(work);
  };
}

let show = () => {};
let asked = 0;
let shown = 0;

/** An answer that a newer one has overtaken is dropped. */
async function update(question) {
  const number = ++asked;
  const status = await question();
  if (number > shown) {
    shown = number;
    say('bench', status.read_only ? 'Reading only' : status.bench);
    $('simulated').hidden = !status.simulated;
    await show(status);
  }
}

export const command = (action, body = {}) => update(async () => (await request(`/api/bench/${action}`, body)).json());

/** Shows the bench's state, again and again. */
export async function watch(render) {
  show = render;
  for (;;) {
    const online = await update(() => get('/api/bench', PATIENCE_MS)).then(() => true, error => console.warn(error));
    $('offline').hidden = Boolean(online);
    document.body.classList.toggle('offline', !online);
    await new Promise(resolve => setTimeout(resolve, POLL_MS));
  }
}

/** Abort may be pressed any number of times. Only the other button gives up the ramp that protects the part. */
export function onAbort(abort, hurry) {
  abort.onclick = () => attempt(() => command('abort'));
  hurry.onclick = () => {
    if (confirm('Send the chamber to its safe temperature at once, and do not wait for the door? The sudden change may harm the part.')) {
      attempt(() => command('hurry'));
    }
  };
}

export async function offerPlans(select, usual) {
  const {plans} = await get('/api/plans');
  select.replaceChildren(...plans.map(name => el('option', {value: name, selected: name === usual}, name)));
}
