import type { ComponentType } from "react";
import { Guard } from "../../ui";

/** What features contribute to one place. A fault in one part leaves the others standing. */
export function Parts<Props extends object>(given: { of: { component: ComponentType<Props> }[]; props?: Props }) {
  return given.of.map(({ component: Part }, index) => (
    <Guard key={index}>
      <Part {...(given.props as Props)} />
    </Guard>
  ));
}
