// The browser's half of BrowserStorage. A kind is "localStorage", "sessionStorage" or "indexedDB".
const name = "statestore";

// A byte order mark is data here, like everything else.
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

// One object both sends and listens, because a channel doesn't hear its own messages.
let channel;
const getChannel = () => (channel ??= new BroadcastChannel(name));

let database;

function openDatabase() {
  return (database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(name, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(name);
    request.onerror = () => {
      database = undefined;
      reject(request.error);
    };
    request.onsuccess = () => {
      // Another tab or the user may delete the database.
      request.result.onclose = request.result.onversionchange = () => {
        request.result.close();
        database = undefined;
      };
      resolve(request.result);
    };
  }));
}

async function inTransaction(mode, makeRequest) {
  const transaction = (await openDatabase()).transaction(name, mode);
  const request = makeRequest(transaction.objectStore(name));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error ?? new Error("IndexedDB gave up the transaction."));
  });
}

async function changeDatabase(key, makeRequest) {
  await inTransaction("readwrite", makeRequest);
  getChannel().postMessage(key);
}

function backend(kind) {
  if (kind === "indexedDB") {
    return {
      get: key => inTransaction("readonly", store => store.get(key)),
      // A view would be saved with the whole buffer behind it.
      set: (key, bytes) => changeDatabase(key, store => store.put(bytes.slice(), key)),
      remove: key => changeDatabase(key, store => store.delete(key)),
    };
  }

  const storage = window[kind];
  return {
    get(key) {
      const text = storage.getItem(`${name}:${key}`);
      return text === null ? undefined : new TextEncoder().encode(text);
    },
    set: (key, bytes) => storage.setItem(`${name}:${key}`, decoder.decode(bytes)),
    remove: key => storage.removeItem(`${name}:${key}`),
  };
}

// Returns a zero if there is no data, and otherwise a one and then the data.
export async function read(kind, key, maxLength) {
  const data = (await backend(kind).get(key))?.subarray(0, maxLength);
  const result = new Uint8Array(1 + (data?.length ?? 0));
  if (data) {
    result[0] = 1;
    result.set(data, 1);
  }

  return result;
}

// Returns false if there is no room.
export async function write(kind, key, bytes) {
  try {
    await backend(kind).set(key, bytes);
    return true;
  } catch (error) {
    if (error?.name === "QuotaExceededError") {
      return false;
    }

    throw error;
  }
}

export async function remove(kind, key) {
  await backend(kind).remove(key);
}

export function watch(kind, key, listener) {
  const stopping = new AbortController();
  const options = { signal: stopping.signal };

  // The call fails while a circuit is disconnected. The next write brings the store up to date.
  const notify = () => listener.invokeMethodAsync("OnWritten").catch(() => {});
  if (kind === "indexedDB") {
    getChannel().addEventListener("message", event => event.data === key && notify(), options);
  } else {
    addEventListener("storage", event => event.storageArea === window[kind] && event.key === `${name}:${key}` && notify(), options);
  }

  return { stop: () => stopping.abort() };
}
