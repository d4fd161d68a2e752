import type { Feature } from "../../kit";
import { Publish } from "./Publish";
import { Published } from "./Published";

export default {
  sections: [
    { step: "share", order: 10, component: Published },
    { step: "share", order: 20, component: Publish },
  ],
} satisfies Feature;
