/** Requests to the API. Every failure becomes an Error whose message can be shown. */
import { boot } from "../boot";
import { _ } from "../i18n";

interface Feature {
  id: number;
  properties: object;
}

interface Page {
  count: number;
  next: string | null;
  results?: unknown[];
  features?: Feature[];
}

export const apiUrl = (path: string): string => `${boot.root}api/v1/${path}`;

const flatten = (feature: Feature): unknown => ({ id: feature.id, ...feature.properties });

export class Unreachable extends Error {
  constructor() {
    super(_("The server does not answer. Check the connection and try again."));
  }
}

export function parse(status: number, text: string): unknown {
  if ([502, 503, 504].includes(status)) throw new Unreachable();
  if (status === 401) throw new Error(_("Your session has ended. Reload the page to log in again."));
  let body: unknown;
  try {
    body = text ? JSON.parse(text) : null;
  } catch {
    throw new Error(_("The server failed (status %(status)s).", { status }));
  }
  if (status >= 400) {
    const problems = Object.entries(body ?? {}).map(([field, problem]) =>
      field === "detail" ? String(problem) : `${field.replaceAll("_", " ")}: ${problem}`,
    );
    throw new Error(problems.join(" "));
  }
  return body && typeof body === "object" && "properties" in body ? flatten(body as Feature) : body;
}

export async function send<T>(method: string, path: string, body?: object): Promise<T> {
  const isForm = body instanceof FormData;
  const [status, text] = await fetch(apiUrl(path), {
    method,
    headers: { "X-CSRFToken": boot.csrf, ...(!isForm && { "Content-Type": "application/json" }) },
    body: isForm ? body : JSON.stringify(body),
  })
    .then(async (response) => [response.status, await response.text()] as const)
    .catch(() => Promise.reject(new Unreachable()));
  return parse(status, text) as T;
}

export function get<T>(path: string): Promise<T> {
  return send("GET", path);
}

export async function getPage<T>(path: string): Promise<{ items: T[]; count: number; last: boolean }> {
  const { features, results = [], count, next } = await get<Page>(path);
  return { items: (features?.map(flatten) ?? results) as T[], count, last: next === null };
}

export async function getAll<T>(path: string): Promise<T[]> {
  const items: T[] = [];
  for (let number = 1, more = true; more; number++) {
    const page = await getPage<T>(`${path}${path.includes("?") ? "&" : "?"}page=${number}`);
    items.push(...page.items);
    more = !page.last;
  }
  return items;
}
