// Sends an import as a dry run, lets its columns be read otherwise, and offers the real one once the report has no errors.
import { attempt, send, watch } from './api.js';

const form = document.getElementById('import');
const load = document.getElementById('load');
const save = document.getElementById('save-map');
const outcome = document.getElementById('outcome');
const progress = form.querySelector('progress');

// The map that the boxes under the report make, once one of them has been changed.
let chosen = null;

const columns = () => [...outcome.querySelectorAll('table.reading tbody tr')];

// An apostrophe keeps a spreadsheet from running a cell, and the import removes it.
const cell = text => `"${(/^'*\s*[=+@\-＝＋＠－]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

function map() {
  const rows = columns().map(row => [row.cells[0].textContent, ...[...row.querySelectorAll('input')].map(box => box.value)]);
  return [['heading', 'property', 'split'], ...rows].map(row => `${row.map(cell).join(',')}\r\n`).join('');
}

function offerChoices() {
  for (const row of columns()) {
    for (const [name, label] of [['property', 'Read as'], ['split', 'Split at']]) {
      const shown = row.querySelector(`.${name}`);
      const box = document.createElement('input');
      box.value = shown.textContent;
      box.className = name;
      box.setAttribute('list', `${name}-choices`);
      box.setAttribute('aria-label', `${label}: ${row.cells[0].textContent}`);
      shown.replaceWith(box);
    }
  }
  save.hidden = columns().length === 0;
}

form.onchange = event => {
  load.hidden = true;
  if (['file', 'map-file', 'sheet', 'table'].includes(event.target.name || event.target.id)) {
    chosen = null;
  }
};

outcome.oninput = () => {
  load.hidden = true;
  chosen = map();
};

save.onclick = () => {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(['\uFEFF', map()], { type: 'text/csv' }));
  link.download = 'map.csv';
  link.click();
};

form.onsubmit = event => {
  event.preventDefault();
  const dryRun = event.submitter !== load;
  const body = new FormData(form);
  body.set('dryRun', dryRun);
  attempt(form, async () => {
    body.set('map', chosen ?? await document.getElementById('map-file').files[0]?.text() ?? '');
    body.set('mapping', await document.getElementById('mapping-file').files[0]?.text() ?? '');
    load.hidden = true;
    save.hidden = true;
    progress.hidden = false;
    const { response } = await send('POST', form.getAttribute('action') + document.getElementById('format').value, body, { onProgress: share => { progress.value = share; } })
      .finally(() => { progress.hidden = true; });
    const state = await watch(`${document.documentElement.dataset.root}jobs/${response.id}`, outcome);
    offerChoices();
    load.hidden = !dryRun || state !== 'finished';
  });
};
