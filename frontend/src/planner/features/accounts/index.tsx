import "./accounts.css";
import type { Feature } from "../../kit";
import { AccountMenu } from "./AccountMenu";
import { Colleagues } from "./Colleagues";
import { Gate } from "./Gate";

export default {
  gate: Gate,
  header: [{ order: 90, component: AccountMenu }],
  sections: [{ step: "share", order: 80, component: Colleagues }],
} satisfies Feature;
