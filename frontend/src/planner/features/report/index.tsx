import type { Feature } from "../../kit";
import { ReportSection } from "./ReportSection";

export default { sections: [{ step: "results", order: 65, component: ReportSection }] } satisfies Feature;
