// Uses an exported page as a client would, and writes down what it showed.
(async () => {
  const canvas = document.getElementById('view');
  const pause = () => new Promise(done => setTimeout(done, 400));
  const said = [];
  const click = name => {
    const box = canvas.getBoundingClientRect();
    canvas.dispatchEvent(new MouseEvent('click', {clientX: box.width / 2, clientY: box.height / 2}));
    said.push(`${name}: ${document.getElementById('picked').textContent.replaceAll('\n', '; ')}`);
  };
  const changes = async (name, action) => {
    const before = canvas.toDataURL();
    action();
    await pause();
    said.push(`${name}: ${canvas.toDataURL() === before ? 'same' : 'changed'}`);
  };
  while (canvas.dataset.drawn !== 'full') await pause();
  await changes('turn', () => canvas.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowLeft'})));
  await changes('zoom', () => canvas.dispatchEvent(new WheelEvent('wheel', {deltaY: -1})));
  await changes('plan', () => document.getElementById('plan').click());
  click('after');
  await changes('epoch', () => document.querySelector('[value=before]').click());
  click('before');
  await changes('clip', () => {
    const slider = document.querySelector('#clip input');
    slider.value = 700;
    slider.dispatchEvent(new Event('input', {bubbles: true}));
  });
  click('clipped');
  said.push(`title: ${document.querySelector('h1').textContent}`);
  document.body.textContent = said.join('|') + '|';
})();
