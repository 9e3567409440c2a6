import {$, attempt, command, complain, el, fill, offerPlans, onAbort, onSubmit, say, watch, yieldOf} from './page.js';

const WORDS = {
  empty: 'EMPTY', loaded: 'LOADED', testing: 'TESTING', pass: '✓ PASS', fail: '✕ FAIL', hold: 'BENCH FAULT', golden: 'GOLDEN OK', untested: 'NO BIN',
};
const ENDINGS = {finished: 'Lot finished', aborted: 'Lot aborted', stopped: 'LINE STOPPED', fault: 'BENCH FAULT'};

let lot = null;

function tile(site, several) {
  const bin = site.hard_bin && site.state !== 'hold' && `Bin ${site.hard_bin.number} · ${site.hard_bin.name}`;
  const name = [several && `Site ${site.site}`, site.serial].filter(Boolean).join(' · ');
  if (lot?.door_shut && site.state !== 'testing') {
    // An outcome in large letters would tell the operator to reach in.
    return el('section.site.shut', el('div',
      el('p.word', 'DO NOT OPEN'),
      el('p.bin', 'Keep the door shut'),
      el('p.serial', name),
      el('p.reason', ['The chamber is not back yet.', bin && `Afterwards: ${bin}`, site.reason].filter(Boolean).join('\n'))));
  }
  return el(`section.site.${site.state}`, el('div',
    el('p.word', WORDS[site.state]),
    el('p.bin', site.state === 'hold' ? 'Hold and retest' : bin),
    el('p.serial', name),
    site.state === 'testing' && el('progress', {value: site.share_done}),
    el('p.reason', site.reason ?? site.activity)));
}

function showCounts() {
  say('lot-name', lot ? `· ${lot.lot}` : '');
  say('yield', lot && yieldOf(lot));
  ['passed', 'failed', 'held'].forEach(key => say(key, lot?.[key] ?? 0));
  fill($('pareto'), lot?.failures ?? [], bins => (bins.length === 0 ? el('p.dim', 'None') : bins.map(bin =>
    el('div', el('span', el('span.dim', `${bin.number} `), bin.name), el('b', bin.count), el('progress', {max: bins[0].count, value: bin.count})))));
  $('notices').hidden = !lot?.messages.length;
  fill($('messages'), lot?.messages.slice(-3) ?? [], lines => lines.map(line => el('li', line)));
}

function showEnding(going) {
  const ending = lot && (lot.ending ?? (going ? null : 'refused'));
  $('ending').hidden = !ending;
  $('ending').classList.toggle('stopped', ['stopped', 'fault'].includes(ending));
  say('ending-word', ENDINGS[ending] ?? 'Lot not running');
  say('ending-reason', [lot?.reason, lot?.error].filter(Boolean).join('\n'));
  const parts = lot?.withdrawn ?? [];
  $('withdrawn').hidden = parts.length === 0;
  say('pull-title', `Pull ${parts.length === 1 ? 'this part' : `these ${parts.length} parts`}, and test again: the bins are withdrawn`);
  fill($('pull'), parts, all => all.map(part => el('li', el('b', part.serial), ` from bin ${part.hard_bin.number}`)));
}

function show(status) {
  const busy = status.task != null && status.task.state !== 'ended';
  lot = status.task?.kind === 'lot' ? status.task : null;
  const going = busy && lot != null;
  const appears = !busy && $('order').hidden;
  $('order').hidden = busy;
  $('scanning').hidden = !going;
  $('hurry').hidden = !lot?.may_hurry;
  if (appears) {
    $('lot').value = lot && lot.ending !== 'finished' ? lot.lot : '';
  }
  say('question', lot?.prompt?.text ?? (lot?.state === 'stopping' ? 'Making the bench safe…' : 'Wait…'));
  const sites = lot?.sites ?? [{state: 'empty', reason: busy ? 'A technician’s run is using the bench.' : 'Start a lot.'}];
  $('sites').classList.toggle('many', sites.length > 4);
  fill($('sites'), [sites, lot?.door_shut], ([all]) => all.map(site => tile(site, all.length > 1)));
  showCounts();
  showEnding(going);
  if (appears) {
    // A scan that comes after the lot's end must not start another lot.
    (lot ? $('ending') : $('lot')).focus();
  } else if (going && document.activeElement === document.body) {
    $('scan').focus();
  }
}

onSubmit('order', async () => {
  await command('screen', Object.fromEntries(['lot', 'plan', 'operator', 'golden'].map(id => [id, $(id).value])));
  if (!$('scanning').hidden) {
    $('scan').focus();
  }
});

onSubmit('scanning', () => {
  const text = $('scan').value;
  $('scan').value = '';
  return lot.prompt?.kind === 'question' ? command('answer', {prompt: lot.prompt.id, text}) : command('scan', {serial: text});
});

$('finish').onclick = () => attempt(() => command('finish'));
onAbort($('abort'), $('hurry'));

// A scanner types wherever the focus is, and its Enter would press whatever button has it.
document.onkeydown = event => {
  const button = {F8: $('finish'), F9: $('abort')}[event.key];
  if (event.target === $('ending') && event.key.length === 1 && !event.ctrlKey && !event.metaKey) {
    complain('No lot is running, so that part is NOT tested. Press Tab to start a lot.');
  }
  if ($('scanning').hidden || document.querySelector('dialog')) {
    return;
  }
  if (button) {
    event.preventDefault();
    button.click();
  } else if (event.key === 'Tab' && event.target === $('scan') && $('scan').value) {
    event.preventDefault();
    $('scanning').requestSubmit();
  } else if (event.key.length === 1 && !event.ctrlKey && !event.metaKey) {
    $('scan').focus();
  }
};

attempt(() => offerPlans($('plan'), 'production'));
watch(show);
