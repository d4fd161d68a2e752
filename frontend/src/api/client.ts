import createClient from "openapi-fetch";
import type { Readable } from "openapi-typescript-helpers";
import type { components, paths } from "./schema";

/** The shapes as the client hands them over, which is with arrays for tuples. */
export type Schemas = { [Name in keyof components["schemas"]]: Readable<components["schemas"][Name]> };

/** A refusal by the server, with its whole body. Status 0 means that no answer came. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: Partial<Schemas["Error"]>,
  ) {
    super(body.message ?? `The server answered with status ${status}.`);
  }

  /** The same request may well succeed later. */
  get isPassing(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

export const api = createClient<paths>({ headers: { "X-Requested-With": "wakefield" } });

/** The data of an answer, as in `await ok(api.GET(…))`. Throws `ApiError` otherwise. */
export async function ok<Data>(request: Promise<{ data?: Data; error?: unknown; response: Response }>): Promise<Data> {
  const { data, error, response } = await request.catch((failure: unknown) => {
    if (failure instanceof DOMException && failure.name === "AbortError") throw failure;
    throw new ApiError(0, { message: "The server cannot be reached. Check that it is running." });
  });
  if (!response.ok) throw new ApiError(response.status, error && typeof error === "object" ? error : {});
  return data as Data;
}

/** The options for a multipart upload, as in `api.POST(path, { params, ...multipart({ file }) })`. */
export function multipart(fields: Record<string, Blob | Blob[] | string | number | boolean | null | undefined>) {
  const form = new FormData();
  for (const [name, given] of Object.entries(fields)) {
    for (const value of [given ?? []].flat()) form.append(name, value instanceof Blob ? value : String(value));
  }
  return { body: form as never };
}
