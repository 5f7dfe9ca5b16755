// Ctrl+Enter runs the query. A long one is posted, because proxies limit the length of an address.

const box = document.querySelector('textarea[name=query]');

box.onkeydown = event => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
    box.form.requestSubmit();
  }
};

box.form.onsubmit = () => {
  box.form.method = encodeURIComponent(box.value).length > 4000 ? 'post' : 'get';
};
