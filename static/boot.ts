/** What the server tells the page about itself. */
interface Boot {
  page: string;
  root: string;
  csrf: string;
  user: string;
  checks?: Record<string, { title: string; relation: string }>;
  mayCreate?: boolean;
  project?: number;
  delivery?: number;
}

export const boot: Boot = JSON.parse(document.getElementById("boot")?.textContent ?? "{}");

export const pageUrl = (path: string): string => boot.root + path;
