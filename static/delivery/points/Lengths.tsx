import type { VNode } from "preact";
import { metres, pixels } from "../../format";

interface Props {
  rows: [title: string, metres: number | null][];
  pixelM: number | null;
}

/** Each in metres and pixels. Those that are unknown are left out. */
export function Lengths({ rows, pixelM }: Props): VNode | null {
  const known = rows.flatMap(([title, value]) => (value === null ? [] : [{ title, value }]));
  if (!known.length) return null;
  return (
    <table class="lengths">
      <tbody>
        {known.map(({ title, value }) => (
          <tr key={title}>
            <th scope="row">{title}</th>
            <td class="figure">{metres(value)}</td>
            {pixelM && <td class="figure muted">{pixels(value / pixelM)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
