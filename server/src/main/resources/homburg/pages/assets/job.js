// Keeps the page of a running job up to date.
import { attempt, watch } from './api.js';

const outcome = document.getElementById('outcome');

if (document.getElementById('job').dataset.state === 'running') {
  attempt(outcome, () => watch(location.href, outcome));
}
