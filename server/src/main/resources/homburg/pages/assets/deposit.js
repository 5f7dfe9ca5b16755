// Gathers files by drag and drop, and sends them as one deposit or as one each.
import { attempt, objectUrl, send } from './api.js';

const form = document.getElementById('deposit');
const drop = form.querySelector('.drop');
const separately = document.getElementById('separately');

/** The files that are not deposited yet, each with its line on the page. */
const waiting = new Map();

function queue(files) {
  for (const file of files) {
    const line = document.getElementById('queued').content.firstElementChild.cloneNode(true);
    line.querySelector('strong').textContent = file.name;
    line.querySelector('progress').ariaLabel = `Upload of ${file.name}`;
    line.querySelector('p').textContent = `${file.size.toLocaleString('en')} bytes`;
    line.querySelector('button').onclick = () => {
      waiting.delete(file);
      line.remove();
    };
    waiting.set(file, line);
    document.getElementById('queue').append(line);
  }
  separately.hidden = waiting.size < 2;
}

drop.querySelector('input').onchange = ({ target }) => {
  queue([...target.files]);
  target.value = '';
};

// Anywhere on the page, so that a near miss does not make the browser leave for the file.
document.addEventListener('dragover', event => {
  event.preventDefault();
  drop.classList.add('over');
});
document.addEventListener('dragleave', () => drop.classList.remove('over'));
document.addEventListener('drop', event => {
  event.preventDefault();
  drop.classList.remove('over');
  const folder = [...event.dataTransfer.items].some(item => item.webkitGetAsEntry()?.isDirectory);
  attempt(drop, () => {
    if (folder) {
      throw new Error('A folder cannot be dropped. Drop the files in it, or zip it and use Import.');
    }
    queue(event.dataTransfer.files);
  });
});

/** The files go one after another, so each bar fills in its turn. */
function showProgress(files, share) {
  let sent = share * files.reduce((sum, file) => sum + file.size, 0);
  for (const file of files) {
    const line = waiting.get(file);
    Object.assign(line.querySelector('progress'), { hidden: false, value: file.size ? Math.min(1, Math.max(0, sent) / file.size) : 1 });
    line.querySelector('p').textContent = share < 1 ? 'Sending…' : 'Checking and storing…';
    sent -= file.size;
  }
}

async function deposit(files, alone) {
  const body = new FormData(form);
  if (!alone && body.get('title').trim()) {
    body.set('title', `${body.get('title').trim()}: ${files[0].name.replace(/\.\w{1,5}$/, '')}`);
  }
  files.forEach(file => body.append('file', file));
  try {
    const { response } = await send('POST', form.getAttribute('action'), body, { onProgress: share => showProgress(files, share) });
    for (const file of files) {
      const line = waiting.get(file);
      line.querySelector('button').remove();
      line.querySelector('p').replaceChildren(Object.assign(document.createElement('a'), { href: objectUrl(response.pid), textContent: 'Deposited' }));
      waiting.delete(file);
    }
    return response.pid;
  } catch (failure) {
    for (const file of files) {
      waiting.get(file).querySelector('progress').hidden = true;
      waiting.get(file).querySelector('p').textContent = alone ? 'Not deposited' : `Not deposited. ${failure.message}`;
    }
    throw failure;
  }
}

const stay = event => event.preventDefault();

form.onsubmit = event => {
  event.preventDefault();
  attempt(form, async () => {
    const files = [...waiting.keys()];
    if (!files.length) {
      throw new Error('Choose or drop at least one file.');
    }
    const each = !separately.hidden && separately.querySelector('input').checked;
    let pid;
    addEventListener('beforeunload', stay);
    try {
      for (const batch of each ? files.map(file => [file]) : [files]) {
        pid = await deposit(batch, !each).catch(failure => each ? null : Promise.reject(failure));
      }
    } finally {
      removeEventListener('beforeunload', stay);
    }
    if (!each) {
      location.assign(objectUrl(pid));
    } else if (waiting.size) {
      throw new Error(`${waiting.size} of ${files.length} files were not deposited. The list above says why.`);
    }
  });
};
