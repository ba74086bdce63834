// The browser's half of BrowserStorage. A kind is "localStorage", "sessionStorage" or "indexedDB".
const name = "statestore";

// A byte order mark is data here, like everything else.
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

// One object both sends and listens, because a channel doesn't hear its own messages.
let channel;
const getChannel = () => (channel ??= new BroadcastChannel(name));

const databases = new Map();

function openDatabase(databaseName) {
  if (!databases.has(databaseName)) {
    databases.set(databaseName, new Promise((resolve, reject) => {
      const request = indexedDB.open(databaseName, 1);
      request.onupgradeneeded = () => request.result.createObjectStore(name);
      request.onerror = () => {
        databases.delete(databaseName);
        reject(request.error);
      };
      request.onsuccess = () => {
        // Another tab or the user may delete the database.
        request.result.onclose = request.result.onversionchange = () => {
          request.result.close();
          databases.delete(databaseName);
        };
        resolve(request.result);
      };
    }));
  }

  return databases.get(databaseName);
}

async function inTransaction(databaseName, mode, makeRequest) {
  const transaction = (await openDatabase(databaseName)).transaction(name, mode);
  const request = makeRequest(transaction.objectStore(name));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error ?? new Error("IndexedDB gave up the transaction."));
  });
}

// Calls the function with a key's value and the object store, while no other tab can read or change it.
async function exclusively(databaseName, key, use) {
  let failure;
  await inTransaction(databaseName, "readwrite", store => {
    const request = store.get(key);
    request.onsuccess = () => {
      try {
        use(request.result, store);
      } catch (error) {
        failure = error;
      }
    };
    return request;
  });
  if (failure) {
    throw failure;
  }
}

// The same as in BrowserStorage.cs.
function printOf(bytes) {
  if (!bytes) {
    return "none";
  }

  let first = 0x811c9dc5;
  let second = 0x9e3779b9;
  for (let i = 0; i < bytes.length; i++) {
    first = Math.imul(first ^ bytes[i], 0x01000193);
    second = Math.imul(second + bytes[i], 0x85ebca6b);
    second ^= second >>> 13;
  }

  return `${bytes.length}:${first >>> 0}:${second >>> 0}`;
}

function getItem(kind, key) {
  const text = window[kind].getItem(`${name}:${key}`);
  return text === null ? undefined : new TextEncoder().encode(text);
}

function swapItem(kind, key, expected, bytes) {
  if (expected !== null && printOf(getItem(kind, key)) !== expected) {
    return false;
  }

  if (bytes) {
    window[kind].setItem(`${name}:${key}`, decoder.decode(bytes));
  } else {
    window[kind].removeItem(`${name}:${key}`);
  }

  return true;
}

// Each tab has its own copy of localStorage, which hears of other tabs' writes a moment late, so a lock alone would not do.
// Tabs take turns through IndexedDB, and leave the print of their write there for the next one to wait for.
async function swapLocalItem(key, expected, bytes) {
  // If it never comes, other code has changed or cleared the item.
  const deadline = performance.now() + 2000;
  let isSwapped;
  while (isSwapped === undefined) {
    try {
      await exclusively(`${name}-turns`, key, (lastPrint, store) => {
        if (lastPrint === undefined || lastPrint === printOf(getItem("localStorage", key)) || performance.now() > deadline) {
          isSwapped = swapItem("localStorage", key, expected, bytes);
          store.put(printOf(getItem("localStorage", key)), key);
        }
      });
    } catch {
      // A browser without IndexedDB still saves. If localStorage itself failed, it does so again.
      isSwapped ??= swapItem("localStorage", key, expected, bytes);
    }

    if (isSwapped === undefined) {
      await new Promise(resolve => setTimeout(resolve, 10));
    }
  }

  return isSwapped;
}

async function swapRecord(key, expected, bytes) {
  let isSwapped = false;
  await exclusively(name, key, (present, store) => {
    isSwapped = expected === null || printOf(present) === expected;
    if (isSwapped && bytes) {
      // A view would be saved with the whole buffer behind it.
      store.put(bytes.slice(), key);
    } else if (isSwapped) {
      store.delete(key);
    }
  });
  if (isSwapped) {
    getChannel().postMessage(key);
  }

  return isSwapped;
}

// Messages arrive in order, so .NET has had the call by the time this returns to it. Awaiting it would cost another round trip.
export function callBack(receiver) {
  receiver.invokeMethodAsync("OnCalledBack").catch(() => {});
}

// Returns a zero if there is no data, and otherwise a one and then the data.
export async function read(kind, key, maxLength) {
  const data = (kind === "indexedDB" ? await inTransaction(name, "readonly", store => store.get(key)) : getItem(kind, key))?.subarray(0, maxLength);
  const result = new Uint8Array(1 + (data?.length ?? 0));
  if (data) {
    result[0] = 1;
    result.set(data, 1);
  }

  return result;
}

// Writes the bytes, or deletes the key if there are none, provided that it holds what has the expected print. Null expects anything.
export async function change(kind, key, expected, bytes) {
  try {
    const isSwapped = kind === "indexedDB" ? await swapRecord(key, expected, bytes)
      : kind === "localStorage" ? await swapLocalItem(key, expected, bytes)
      : swapItem(kind, key, expected, bytes);
    return isSwapped ? "done" : "differs";
  } catch (error) {
    if (error?.name === "QuotaExceededError") {
      return "full";
    }

    throw error;
  }
}

export async function findKeys(kind, marks) {
  const keys = kind === "indexedDB"
    ? await inTransaction(name, "readonly", store => store.getAllKeys())
    : Object.keys(window[kind]).filter(key => key.startsWith(`${name}:`)).map(key => key.slice(name.length + 1));
  return keys.filter(key => marks.some(mark => key.includes(mark)));
}

export function watch(kind, key, listener) {
  const stopping = new AbortController();
  const options = { signal: stopping.signal };

  // The call fails while a circuit is disconnected. The next write brings the store up to date.
  const notify = () => listener.invokeMethodAsync("OnWritten").catch(() => {});
  if (kind === "indexedDB") {
    getChannel().addEventListener("message", event => event.data === key && notify(), options);
  } else {
    // Clearing the whole storage names no key.
    addEventListener("storage", event => event.storageArea === window[kind] && (event.key === null || event.key === `${name}:${key}`) && notify(), options);
  }

  return { stop: () => stopping.abort() };
}
