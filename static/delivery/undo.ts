import { useRef, useState } from "preact/hooks";
import { showNotice } from "../components/Notice";

type Step = () => Promise<unknown>;

export interface History {
  /** Runs a change after all earlier ones. The change returns the step that takes it back, if it did anything. */
  change: (step: () => Promise<Step | undefined>) => void;
  undo: () => void;
  canUndo: boolean;
  /** Resolves when every change so far is saved or has failed. */
  settled: () => Promise<unknown>;
}

export function useHistory(afterwards: () => Promise<unknown>): History {
  const steps = useRef<Step[]>([]);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const [count, setCount] = useState(0);

  function enqueue(step: Step): void {
    queue.current = queue.current
      .then(step)
      .catch(showNotice)
      .then(() => {
        setCount(steps.current.length);
        return afterwards();
      });
  }
  return {
    change: (step) =>
      enqueue(async () => {
        const back = await step();
        if (back) steps.current.push(back);
      }),
    undo: () => enqueue(async () => steps.current.pop()?.()),
    canUndo: count > 0,
    settled: () => queue.current,
  };
}
