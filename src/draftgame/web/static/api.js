// Talks to the server.

export const OFFLINE = 0;

export class ApiError extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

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
    throw new ApiError("the server is not answering; start draftgame serve again", OFFLINE);
  }
  const isJson = response.headers.get("content-type") === "application/json";
  if (response.ok) return isJson ? JSON.parse(text) : null;
  const message = isJson ? JSON.parse(text).error : "the server failed; see its terminal";
  throw new ApiError(message, response.status);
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
