// The browser's half of the ReduxDevTools component.
export const isInstalled = () => typeof window.__REDUX_DEVTOOLS_EXTENSION__?.connect === "function";

export const environment = () => globalThis.getDotnetRuntime?.(0)?.getConfig().applicationEnvironment ?? null;

export function connect(receiver, name, maxAge, features) {
  const extension = window.__REDUX_DEVTOOLS_EXTENSION__.connect({ name, maxAge, features: JSON.parse(features) });

  // Each command waits for the one before, so the last position of the slider wins.
  let delivered = Promise.resolve();
  extension.subscribe(message => {
    delivered = delivered
      .then(() => receiver.invokeMethodAsync("Receive", DotNet.createJSStreamReference(new TextEncoder().encode(JSON.stringify(message ?? null)))))
      .catch(error => console.warn("StateStore could not take a command from Redux DevTools.", error));
  });

  return {
    init: state => void extension.init(JSON.parse(state)),
    send: (action, state) => void extension.send(JSON.parse(action), JSON.parse(state)),
    error: text => void extension.error(text),
    close: () => void extension.unsubscribe(),
  };
}
