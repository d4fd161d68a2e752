import type { Feature } from "../../kit";
import "./wakes.css";
import { WindCard } from "./WindCard";

export default { layers: [{ component: WindCard, steps: ["layout"] }] } satisfies Feature;
