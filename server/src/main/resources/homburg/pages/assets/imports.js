// Sends an import as a dry run, and offers the real one once the report has no errors.
import { attempt, send, watch } from './api.js';

const form = document.getElementById('import');
const load = document.getElementById('load');
const progress = form.querySelector('progress');

form.onchange = () => { load.hidden = true; };

form.onsubmit = event => {
  event.preventDefault();
  const dryRun = event.submitter !== load;
  const body = new FormData(form);
  body.set('dryRun', dryRun);
  attempt(form, async () => {
    load.hidden = true;
    progress.hidden = false;
    const { response } = await send('POST', form.getAttribute('action') + document.getElementById('format').value, body, { onProgress: share => { progress.value = share; } })
      .finally(() => { progress.hidden = true; });
    const state = await watch(`${document.documentElement.dataset.root}jobs/${response.id}`, document.getElementById('outcome'));
    load.hidden = !dryRun || state !== 'finished';
  });
};
