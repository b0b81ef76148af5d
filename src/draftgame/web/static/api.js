// Talks to the server.

export const OFFLINE = "the server is not answering; start draftgame serve again";

/** The server's JSON for a GET, or for a POST of `body`. Null means that nothing has changed. */
export async function request(path, { body, signal } = {}) {
  const post = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  let response, text;
  try {
    response = await fetch(`/api/${path}`, { ...post, signal });
    text = await response.text();
  } catch {
    throw new Error(OFFLINE);
  }
  const isJson = response.headers.get("content-type") === "application/json";
  if (response.ok) return isJson ? JSON.parse(text) : null;
  throw new Error(isJson ? JSON.parse(text).error : "the server failed; see its terminal");
}

/** A file as the server takes it. */
export function encoded(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: reader.result.split(",")[1] ?? "" });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read; choose a file`));
    reader.readAsDataURL(new Blob([file]));
  });
}
