import type { Feature } from "../../kit";
import { AddSection } from "./AddSection";
import { DetailsSection } from "./DetailsSection";
import "./turbines.css";
import { TypesSection } from "./TypesSection";

export default {
  sections: [
    { step: "turbines", order: 10, component: AddSection },
    { step: "turbines", order: 20, component: TypesSection },
    { step: "turbines", order: 30, component: DetailsSection },
  ],
} satisfies Feature;
