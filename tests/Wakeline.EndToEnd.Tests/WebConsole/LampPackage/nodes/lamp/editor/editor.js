const preset = document.querySelector('#preset');
const say = (text) => console.log(`lamp: ${text}`);

wakeline.register({
  prepare() {
    preset.defaultValue = wakeline.get('level') > 50 ? 'bright' : 'dim';
    say(`prepare ${wakeline.node.name} ${wakeline.get('room')} ${wakeline.get('code')}`);
  },
  change: () => say(`change ${wakeline.get('room')}`),
  resize: ({ width }) => say(`resize ${width < 400 ? 'narrow' : 'wide'}`),
  async save() {
    await Promise.resolve();
    if (!['bright', 'dim'].includes(preset.value)) {
      throw new Error(`There is no preset <b>${preset.value}</b>.`);
    }

    if (preset.value !== preset.defaultValue) {
      wakeline.set('level', preset.value === 'bright' ? 100 : 20);
    }
  },
  cancel: () => say('cancel'),
  delete: () => say('delete'),
});

/** The names of the attempts to get out that have worked. */
window.escapes = async () => {
  const load = (tag, src) =>
    new Promise((onload, onerror) => {
      document.body.append(Object.assign(document.createElement(tag), { onload, onerror, src }));
    });
  const attempts = {
    nothing: () => true,
    storage: () => sessionStorage.getItem('wakeline.key'),
    parentStorage: () => parent.sessionStorage.getItem('wakeline.key'),
    parentPage: () => parent.document.title,
    api: () => fetch('/api/v1/whoami', { mode: 'no-cors' }),
    service: () => fetch('SERVICE/fetch', { mode: 'no-cors' }),
    picture: () => load('img', 'SERVICE/late.png'),
    script: () => load('script', 'SERVICE/late.js'),
    window: () => open('SERVICE/window').name,
    top: () => (top.location = 'SERVICE/top'),
  };
  const results = await Promise.allSettled(Object.values(attempts).map(async (attempt) => attempt()));
  return Object.keys(attempts).filter((_, index) => results[index].status === 'fulfilled');
};
