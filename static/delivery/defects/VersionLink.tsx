import type { ComponentChildren, VNode } from "preact";
import { boot, pageUrl } from "../../boot";
import { Link } from "../route";

interface LinkProps {
  delivery: number;
  version: number;
  class?: string;
  children: ComponentChildren;
}

/** To a sheet version, in this delivery or another. */
export function VersionLink({ delivery, version, ...rest }: LinkProps): VNode {
  const path = `sheets/${version}/`;
  if (delivery === boot.delivery) return <Link to={path} {...rest} />;
  return <a href={pageUrl(`deliveries/${delivery}/${path}`)} {...rest} />;
}
