/** Data from the API, as component state. */
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { showNotice } from "../components/Notice";

export interface Resource<T> {
  value: T | undefined;
  reload: () => Promise<void>;
}

/** Loads `path`, and again whenever `revision` changes. The last value stays while the next one loads. */
export function useResource<T>(load: (path: string) => Promise<T>, path: string, revision = ""): Resource<T> {
  const [loaded, setLoaded] = useState<{ path: string; text: string; value: T }>();
  const turns = useRef({ asked: 0, shown: 0 });

  const reload = useCallback(async () => {
    const turn = ++turns.current.asked;
    try {
      const value = await load(path);
      // A slow old answer must not replace a newer one.
      if (turn < turns.current.shown) return;
      turns.current.shown = turn;
      const text = JSON.stringify(value);
      setLoaded((last) => (last?.path === path && last.text === text ? last : { path, text, value }));
    } catch (error) {
      showNotice(error);
    }
  }, [load, path]);

  useEffect(() => void reload(), [reload, revision]);
  return { value: loaded?.path === path ? loaded.value : undefined, reload };
}

export function usePolling(reload: () => Promise<void>, milliseconds: number): void {
  useEffect(() => {
    let timer: number | undefined;
    const tick = async (): Promise<void> => {
      if (!document.hidden) await reload();
      if (timer !== undefined) timer = window.setTimeout(tick, milliseconds);
    };
    timer = window.setTimeout(tick, milliseconds);
    return () => {
      window.clearTimeout(timer);
      timer = undefined;
    };
  }, [reload, milliseconds]);
}
