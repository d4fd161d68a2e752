import js from "@eslint/js";
import hooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const textStaysText = "Users' text must stay text: pass a DOM node, or use tooltip() from map/.";

export default defineConfig({ ignores: ["src/api/schema.d.ts"] }, js.configs.recommended, typescript.configs.strict, {
  plugins: { "react-hooks": hooks },
  rules: {
    "react-hooks/rules-of-hooks": "error",
    "react-hooks/exhaustive-deps": ["error", { additionalHooks: "useLayer" }],
    "no-restricted-syntax": [
      "error",
      { selector: "JSXAttribute[name.name='dangerouslySetInnerHTML']", message: textStaysText },
      { selector: "MemberExpression[property.name='innerHTML']", message: textStaysText },
      {
        selector: "CallExpression[callee.property.name=/^bind(Tooltip|Popup)$/][arguments.0.type!='CallExpression']",
        message: textStaysText,
      },
    ],
  },
});
