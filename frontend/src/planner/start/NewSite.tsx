export function NewSite() {
  return null;
}
