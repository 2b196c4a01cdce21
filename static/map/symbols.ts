/** How things are drawn over imagery: light lines with a dark casing, which show on any ground. */
import Feature from "ol/Feature";
import type Geometry from "ol/geom/Geometry";
import { Circle, Fill, Stroke, Style, Text } from "ol/style";
import type { StyleLike } from "ol/style/Style";
import type { Position } from "../api/types";
import type { Tone } from "../components/Badge";

const page = getComputedStyle(document.documentElement);
export const colourOf = (name: Tone | "accent" | "text"): string => page.getPropertyValue(`--${name}`).trim();

const CASING = "rgba(0, 0, 0, 0.75)";
export const SIGNS: Record<Tone, string> = { good: "✓", bad: "✕", doubtful: "▲", open: "○" };

export function feature(geometry: Geometry, style: StyleLike, id?: number): Feature {
  const made = new Feature(geometry);
  made.setStyle(style);
  made.setId(id);
  return made;
}

export function line(
  color: string,
  width: number,
  options: { dash?: number[]; geometry?: Geometry } = {},
): Style[] {
  const { dash: lineDash, geometry } = options;
  return [
    new Style({ geometry, stroke: new Stroke({ color: CASING, width: width + 2, lineDash }) }),
    new Style({ geometry, stroke: new Stroke({ color, width, lineDash }) }),
  ];
}

export function ring(color: string, radius: number): Style[] {
  return [
    new Style({ image: new Circle({ radius, stroke: new Stroke({ color: CASING, width: 3.5 }) }) }),
    new Style({ image: new Circle({ radius, stroke: new Stroke({ color, width: 1.5 }) }) }),
  ];
}

export function label(text: string, color: string, offsetY = 0, geometry?: Geometry): Style {
  return new Style({
    geometry,
    text: new Text({
      text,
      offsetY,
      font: `600 11px ${page.fontFamily}`,
      fill: new Fill({ color }),
      backgroundFill: new Fill({ color: "rgba(24, 24, 24, 0.86)" }),
      padding: [3, 5, 2, 6],
    }),
  });
}

/** Open in the middle, so that the marked pixel stays visible. It can be grabbed anywhere on its arms' span. */
export function crosshair(color: string): Style {
  const [gap, reach] = [4, 14];
  return new Style({
    renderer(at, { context, pixelRatio }) {
      const [x, y] = at as Position;
      context.save();
      context.translate(x, y);
      context.scale(pixelRatio, pixelRatio);
      const arms = new Path2D(`M${gap} 0H${reach}M-${gap} 0H-${reach}M0 ${gap}V${reach}M0 -${gap}V-${reach}`);
      for (const [style, width] of [[CASING, 4] as const, [color, 2] as const]) {
        context.strokeStyle = style;
        context.lineWidth = width;
        context.stroke(arms);
      }
      context.restore();
    },
    hitDetectionRenderer(at, { context }) {
      const [x, y] = at as Position;
      context.fillRect(x - reach / 2, y - reach / 2, reach, reach);
    },
  });
}
